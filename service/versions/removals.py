"""What else must change when components or stations are removed, so that nothing refers to them."""

from collections.abc import Iterator, Mapping, Sequence
from graphlib import TopologicalSorter

from hubasp.model import Model
from hubasp.reports.wording import counted
from hubasp.validation.errors import Location
from hubasp.validation.references import find
from service.versions.documents import Document, ids_in, put, value_at

_StandIns = Mapping[str, Sequence[str]]  # by the id of what is removed


class Removals:
    """The components and stations of `model` that `document` lacks. The methods change that document."""

    def __init__(self, model: Model, document: Document) -> None:
        self.model, self.document = model, document
        self.parts = set(model.component_by_id) - ids_in(document, "components")
        self.stations = set(model.station_by_id) - ids_in(document, "stations")

    def mend_cells(self) -> Iterator[tuple[Location, list[str]]]:
        """Mends each list of ids, and yields its path and new ids. If B goes from A → B → C, C follows A."""
        after = {id_: self.model.component_by_id[id_].after for id_ in self.parts}
        before: dict[str, list[str]] = {id_: [] for id_ in self.parts}
        for part in self.model.components:
            for earlier in self.parts.intersection(part.after):
                before[earlier].append(part.id)
        predecessors = _stand_ins(after)
        for pattern, stand_ins in (
            ("components.*.after", predecessors),
            ("checks.*.after", predecessors),
            ("checks.*.before", _stand_ins(before)),
            ("components.*.stations", dict.fromkeys(self.stations, ())),
        ):
            for path, ids in find(self.document, pattern):
                # A component that loses its last station must get a fault, and not the use of all others.
                if not stand_ins.keys().isdisjoint(ids) and (
                    (mended := _replaced(ids, stand_ins)) or path[-1] != "stations"
                ):
                    ids[:] = mended
                    yield path, ids

    def mend_the_rest(self) -> Iterator[str]:
        """Mends the parts that the editor does not show, and yields a sentence for each change."""
        for field, noun, ends in (
            ("connections", "connection", (0, 1)),
            ("changeover.pairs", "changeover pair", ("from", "to")),
        ):
            pairs = value_at(self.document, field) or []
            kept = [pair for pair in pairs if self.parts.isdisjoint(pair[end] for end in ends)]
            if len(kept) < len(pairs):
                put(self.document, field, kept)
                yield f"The model loses {counted(len(pairs) - len(kept), noun)}."
        yield from self._mend_approaches()
        yield from self._mend_groups()
        for _, process in find(self.document, "quality.processes.*"):
            if process.get("component") in self.parts:
                del process["component"]
                yield f"The process {process.get('name') or process['id']} stays, with no component."
        yield from self._mend_current_plan()

    def _mend_approaches(self) -> Iterator[str]:
        """Takes the removed components out of every list of blockers."""
        lists = (ids for _, sides in find(self.document, "components.*.approaches") for ids in sides.values())
        blocked = [ids for ids in lists if not self.parts.isdisjoint(ids)] if self.parts else []
        for ids in blocked:
            ids[:] = [id_ for id_ in ids if id_ not in self.parts]
        if blocked:
            yield f"What is removed leaves {counted(len(blocked), 'list')} of blockers in the approaches."

    def _mend_groups(self) -> Iterator[str]:
        """Takes the removed components out of their parallel groups, and drops the empty groups."""
        groups = self.document.get("parallel_groups", [])
        for group in groups:
            for id_ in [id_ for id_ in group["components"] if id_ in self.parts]:
                group["components"].remove(id_)
                yield f"{self.model.component_by_id[id_].label} leaves its parallel group."
        groups[:] = [group for group in groups if group["components"]]

    def _mend_current_plan(self) -> Iterator[str]:
        """Takes the removed components out of the current plan, or drops it if it uses a removed station."""
        if (plan := self.document.get("current_plan")) is None:
            return
        steps = list(zip(plan["sequence"], plan["stations"], strict=True))
        kept = [step for step in steps if step[0] not in self.parts]
        if lost := next((station for _, station in kept if station in self.stations), None):
            del self.document["current_plan"]
            yield f"The model loses its current plan, which uses {self.model.station_by_id[lost].label}."
        elif len(kept) < len(steps):
            self.document["current_plan"] = {
                "sequence": [id_ for id_, _ in kept],
                "stations": [station for _, station in kept],
            }
            yield f"The current plan loses {counted(len(steps) - len(kept), 'component')}."


def _stand_ins(neighbours: _StandIns) -> _StandIns:
    """For each removed component, its nearest neighbours that stay."""
    found: dict[str, Sequence[str]] = {}
    for id_ in TopologicalSorter(neighbours).static_order():
        if id_ in neighbours:
            found[id_] = _replaced(neighbours[id_], found)
    return found


def _replaced(ids: Sequence[str], stand_ins: _StandIns) -> list[str]:
    """The ids with each removed one replaced by its stand-ins, and none twice."""
    return list(dict.fromkeys(kept for id_ in ids for kept in stand_ins.get(id_, (id_,))))
