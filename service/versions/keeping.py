"""A file as a model's next version. What the file has no place for is kept from the version before."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from hubasp.model import Model, dump_model, parse_model
from hubasp.model.weights import RAW_FIELDS
from hubasp.validation.errors import InputError, listing, show
from hubasp.validation.references import find
from service.versions.documents import TIME_FIELDS, Document, convert_time, flat_fields, ids_in, put, value_at
from service.versions.file_scope import ROWS_WITH_IDS, FileScope
from service.versions.removals import Removals

_NOTHING_KEPT = ("format", "time_unit")
_WORDS = {"after": "predecessors", "before": "successors", "mass_kg": "mass", "volume_m3": "volume"}
# How the reader's warnings begin that no longer hold once the field is kept.
_OUTDATED = {
    "components.after": "The model has no precedence",
    "station_order": "The routing returns to an earlier station",
    "stations": "The stations are those that the components name",
}


class NextVersion:
    """`model` has what the file says and the rest of `earlier`. Its warnings tell what could not be kept."""

    def __init__(self, earlier: Model, uploaded: Model, scope: FileScope) -> None:
        self._scope, self._kept = scope, dict[str, None]()
        self.model = uploaded
        if scope.is_whole and not scope.listed:
            return
        old, self._document = dump_model(earlier), dump_model(uploaded)
        self._use_one_unit(old)
        self._keep_stations(old)
        for rows in ROWS_WITH_IDS:
            if rows in scope or rows == "stations":
                by_id = {row["id"]: row for row in value_at(old, rows) or ()}
                for row in value_at(self._document, rows) or ():
                    self._keep_fields(by_id.get(row["id"], {}), row, f"{rows}.")
        self._keep_fields({name: old[name] for name in old if name != "stations"}, self._document, "")

        notes = [*self._mend_removals(earlier), *self._fill_gaps(earlier), *self._validate()]
        outdated = tuple(start for field, start in _OUTDATED.items() if field in self._kept)
        warnings = [warning for warning in uploaded.warnings if not warning.startswith(outdated)]
        self.model = replace(self.model, warnings=(*warnings, *notes))

    @property
    def kept(self) -> str:
        """What was kept, in words for a sentence. Empty if nothing was."""
        of_rows: dict[str, list[str]] = {}
        for field in self._kept:
            rows, _, name = field.partition(".")
            if rows in ROWS_WITH_IDS and name:
                of_rows.setdefault(rows, []).append(_in_words(name.partition(".")[0]))
            else:
                of_rows.setdefault("model", []).append(_in_words(field))
        return "; ".join(
            f"of the {rows}, {listing(dict.fromkeys(names), most=100)}" for rows, names in of_rows.items()
        )

    def _use_one_unit(self, old: Document) -> None:
        """Converts the times of one document to the other's unit. The file's unit wins if it has times."""
        source, target = (old, self._document) if "components.time" in self._scope else (self._document, old)
        for row in (*source["components"], *source.get("checks", ())):
            for name in row.keys() & TIME_FIELDS:
                row[name] = convert_time(row[name], source["time_unit"], target["time_unit"])
        source["time_unit"] = target["time_unit"]

    def _keep_stations(self, old: Document) -> None:
        """A file that lists no stations keeps the line as it is, and adds those that its components name."""
        if "stations" in self._scope:
            return
        named = {id_ for _, id_ in find(self._document, "components.*.stations.*")}
        named -= ids_in(old, "stations")
        added = [station for station in self._document["stations"] if station["id"] in named]
        self._document["stations"] = [*old["stations"], *added]
        self._kept["stations"] = None

    def _keep_fields(self, old: Document, new: Document, prefix: str) -> None:
        """Copies each field that is out of the file's scope, and each entry of `metadata` that is."""
        for name, value in flat_fields(old).items():
            field = prefix + name
            if name == "metadata" and "metadata" not in self._scope:
                entries = {key: text for key, text in value.items() if f"{field}.{key}" not in self._scope}
                value = entries | new.get(name, {})
            elif name in _NOTHING_KEPT or field in self._scope or name == "metadata":
                continue
            if value != value_at(new, name):
                put(new, name, value)
                self._kept[field] = None

    def _mend_removals(self, earlier: Model) -> Iterator[str]:
        """Takes what the file removes out of the parts that were kept."""
        removals = Removals(earlier, self._document)
        for (rows, place, name), ids in removals.mend_cells():
            owner = show(self._document[str(rows)][place]["id"])
            yield f"After the removal, the {_in_words(str(name))} of {owner}: {listing(ids) or 'none'}."
        yield from removals.mend_the_rest()

    def _fill_gaps(self, earlier: Model) -> Iterator[str]:
        """Gives 0 where a kept value is missing that all components must have, or none."""
        parts = self._document["components"]
        sources = {f"weights.{weight}": raw for weight, raw in RAW_FIELDS.items()}
        if not self._document.get("connections"):
            sources["weights.connections"] = "weights.connections"
        gaps = {
            name: [part for part in parts if value_at(part, raw) is None and value_at(part, name) is None]
            for name, raw in sources.items()
        }
        if "components.time" in self._kept:
            gaps["time"] = [part for part in parts if part["id"] not in earlier.component_by_id]
        filled = [name for name in gaps if 0 < len(gaps[name]) < len(parts)]
        for name in filled:
            for part in gaps[name]:
                put(part, name, 0)
        lacking = dict.fromkeys(show(part["id"]) for name in filled for part in gaps[name])
        if filled:
            yield (
                f"The file has no {listing(map(_in_words, filled), 'or')} for {listing(lacking)}, "
                "so 0 is used. Give the right values in the editor or in the workbook."
            )

    def _validate(self) -> Iterator[str]:
        """Sets `model`. A kept field that contradicts the file is taken out, with a sentence."""
        try:
            self.model = parse_model(self._document)
        except InputError as error:
            for fault in error.faults:
                named = max((at for at, step in enumerate(fault.path) if isinstance(step, str)), default=0)
                if not named:
                    raise
                owner: Any = self._document
                for step in fault.path[:named]:
                    owner = owner[step]
                owner.pop(fault.path[named], None)
                yield f"This no longer fits and is left out: {fault.detail}"
            self.model = parse_model(self._document)


def _in_words(field: str) -> str:
    """A field's name for a sentence: `weights.mass` is `mass weight`, and `calendar.shifts` is `shifts`."""
    if field.startswith("weights."):
        return f"{field.removeprefix('weights.')} weight"
    return _WORDS.get(field, field.removeprefix("calendar.").replace(".", " ").replace("_", " "))
