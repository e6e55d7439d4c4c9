"""Which component or station each row and each column of a matrix stands for."""

from dataclasses import dataclass

from hubasp.formats.cells.grid import as_text
from hubasp.formats.sheets.embedded import is_station_label
from hubasp.formats.sheets.ids import Names, restored_ids
from hubasp.formats.sheets.matrix import Matrix
from hubasp.formats.sheets.records import Context
from hubasp.validation import limits
from hubasp.validation.errors import Fault, raise_faults, show, suggest

_MOST = {"component": limits.MAX_COMPONENTS, "station": limits.MAX_STATIONS}


@dataclass
class Side:
    matrix: Matrix
    is_rows: bool
    places: list[str]
    labels: list[str] | None = None
    names: list[str] | None = None

    def fit(self, known: Names) -> tuple[float, bool]:
        """The share of the labels that are known, and whether there is one line for each id."""
        found = sum(known.find(label) is not None for label in self.labels or ())
        return found / len(self.places) if self.labels else 1, len(self.places) == len(known.ids)

    @property
    def names_stations(self) -> bool:
        """Whether any label reads like that of a station."""
        return any("station" in label.casefold() or is_station_label(label) for label in self.labels or ())

    def ids(self, context: Context, kind: str, least: int = 0) -> list[str]:
        """The id of each line. If the file has no table of this kind, these lines make it."""
        count = max(len(self.places), least)
        if count > _MOST[kind]:
            raise self.matrix.error(f"{count:,} {kind}s are past the limit of {_MOST[kind]:,}")
        if kind not in context.names:
            self._define(context, kind, self.labels or [str(number + 1) for number in range(count)])
        known = context.names[kind]
        if self.labels is not None:
            return self._matched(known, kind)
        if count == len(known.ids) or (self.matrix.open_ended and count < len(known.ids)):
            return list(known.ids)
        raise self.matrix.error(
            f"the matrix has {count} {'rows' if self.is_rows else 'columns'} for {len(known.ids)} {kind}s; "
            "give one for each, or write the ids above and beside it"
        )

    def _define(self, context: Context, kind: str, ids: list[str]) -> None:
        """Make the components or the stations of the document from these ids."""
        records = [{"id": id_} for id_ in ids]
        for record, name in zip(records, self.names or (), strict=False):
            record.update({"name": name} if name else {})
        context.builder.document[f"{kind}s"] = records
        context.builder.places |= {(f"{kind}s", index): place for index, place in enumerate(self.places)}
        context.names[kind] = Names(ids, self.names or ())

    def _matched(self, known: Names, kind: str) -> list[str]:
        """The id for each label. Those that are missing, unknown or repeated are refused together."""
        ids: dict[str, None] = {}
        faults = []
        for index, label in enumerate(self.labels or ()):
            id_ = known.find(label) or (known.find(self.names[index]) if self.names else None)
            if not label:
                faults.append(Fault((), f"the id of the {kind} is missing; add it", self.places[index]))
            elif id_ is None:
                message = f"{show(label)} is not a {kind}; {suggest(label, known.ids)}"
                faults.append(Fault((), message, self.places[index]))
            elif id_ in ids:
                faults.append(Fault((), f"{show(label)} appears twice; keep one", self.places[index]))
            else:
                ids[id_] = None
        raise_faults(faults)
        return list(ids)


def sides(matrix: Matrix) -> tuple[Side, Side]:
    """The rows and the columns of a matrix, each with its labels and places."""
    matrix.check_widths()
    sheet, heading, beside = matrix.sheet, matrix.heading, matrix.label_columns[-2:]
    top = heading or matrix.rows[0]
    rows = Side(matrix, True, [sheet.place(row.number, *beside[:1]) for row in matrix.rows])
    columns = Side(matrix, False, [sheet.place(top.number, column) for column in matrix.columns])
    texts = [[as_text(row.cells.get(column, "")) for row in matrix.rows] for column in beside]
    if texts:
        rows.labels, rows.names = _restored(texts[0]), texts[1] if len(texts) > 1 else None
    if heading:
        columns.labels = _restored(matrix.labels_above)
    return rows, columns


def square_ids(matrix: Matrix, context: Context) -> tuple[list[str], list[str]]:
    """The components of the rows and of the columns. A side with no ids of its own follows the other."""
    rows, columns = sides(matrix)
    if not matrix.is_square and not (rows.labels and columns.labels and "component" in context.names):
        shorter, longer = sorted((len(rows.places), len(columns.places)))
        may_be_several = longer >= 2 * shorter
        raise matrix.error(
            f"the matrix has {len(rows.places)} rows and {len(columns.places)} columns; "
            "give it one of each for every component, or, if it says which stations can fit them, "
            'name the file or the sheet "Capability"'
            + '. If these are interference matrices, give each a title such as "+X"'
            * may_be_several
        )
    lead, other = (rows, columns) if rows.labels or not columns.labels else (columns, rows)
    ids = lead.ids(context, "component", least=len(other.places) if matrix.open_ended else 0)
    follows = not other.labels or (matrix.is_square and not other.fit(context.names["component"])[0])
    other_ids = ids if follows else other.ids(context, "component")
    return (ids, other_ids) if lead is rows else (other_ids, ids)


def _restored(labels: list[str]) -> list[str]:
    """The labels, with `1` for `1.0`."""
    restored = restored_ids(labels)
    return [restored.get(label, label) for label in labels]
