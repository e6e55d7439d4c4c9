"""Bringing back removed rows with all that the editor does not show. This undoes `Removals`."""

from collections.abc import Iterable, Set

from hubasp.validation.references import find
from service.console.model_tables.tables import EditorTable
from service.versions.documents import Document, ids_in, put, value_at


def restore(document: Document, earlier: Document, rows: Iterable[tuple[EditorTable, Document]]) -> None:
    """Gives `rows` of `document` the hidden fields and the links that they had in the `earlier` version."""
    restored: dict[str, set[str]] = {"components": set(), "stations": set()}
    for table, row in rows:
        if old := next((old for old in table.rows_in(earlier) if old.get("id") == row.get("id", "")), None):
            row |= table.hidden_in(old)
            restored.setdefault(table.name, set()).add(old["id"])
    parts, known = restored["components"], ids_in(document, "components")

    for field, ends in (("connections", (0, 1)), ("changeover.pairs", ("from", "to"))):
        pairs = [(pair, {pair[end] for end in ends}) for pair in value_at(earlier, field) or ()]
        if lost := [pair for pair, ids in pairs if ids & parts and ids <= known]:
            put(document, field, [*(value_at(document, field) or ()), *lost])
    _restore_blockers(document, earlier, parts, known)
    _restore_groups(document, earlier, parts)
    component_of = {
        process["id"]: process.get("component") for _, process in find(earlier, "quality.processes.*")
    }
    for _, process in find(document, "quality.processes.*"):
        if component_of.get(process["id"]) in parts:
            process.setdefault("component", component_of[process["id"]])
    _restore_current_plan(document, earlier, parts, restored["stations"])


def _restore_blockers(document: Document, earlier: Document, parts: Set[str], known: Set[str]) -> None:
    """Lets the components block what they blocked, and be blocked by those that are still there."""
    approaches_of = {part["id"]: part.get("approaches", {}) for part in earlier["components"]}
    for part in document["components"]:
        for direction, blockers in part.get("approaches", {}).items():
            old = approaches_of.get(part["id"], {}).get(direction, ())
            if part["id"] in parts:
                blockers[:] = [id_ for id_ in blockers if id_ in known]
            else:
                blockers += [id_ for id_ in old if id_ in parts and id_ not in blockers]


def _restore_groups(document: Document, earlier: Document, parts: Set[str]) -> None:
    """Puts the components back into the parallel group of their former mates, or into a new one."""
    groups = document.setdefault("parallel_groups", [])
    for old in earlier.get("parallel_groups", ()):
        if members := [id_ for id_ in old["components"] if id_ in parts]:
            if group := next(
                (new for new in groups if set(new["components"]) & set(old["components"])), None
            ):
                for id_ in members:
                    group["components"].insert(old["components"].index(id_), id_)
            else:
                groups.append(old | {"components": members})


def _restore_current_plan(document: Document, earlier: Document, parts: Set[str], stations: Set[str]) -> None:
    """Puts the components back at their places, or brings back a plan that went with its station."""
    if not (old := earlier.get("current_plan")):
        return
    if "current_plan" not in document and not stations.isdisjoint(old["stations"]):
        document["current_plan"], parts = {"sequence": [], "stations": []}, ids_in(document, "components")
    if not (plan := document.get("current_plan")):
        return
    place, known_stations = 0, ids_in(document, "stations")
    for id_, station in zip(old["sequence"], old["stations"], strict=True):
        if id_ in plan["sequence"]:
            place = plan["sequence"].index(id_) + 1
        elif id_ in parts and station in known_stations:
            plan["sequence"].insert(place, id_)
            plan["stations"].insert(place, station)
            place += 1
