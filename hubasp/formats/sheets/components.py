"""What the table of tasks adds to the document."""

from typing import Any

from hubasp.formats.cells.grid import Row, as_text, cell_name
from hubasp.formats.document_builder import fault_at
from hubasp.formats.sheets.ids import Names, check_listed, stations_named_in
from hubasp.formats.sheets.records import Context, TableReader
from hubasp.formats.sheets.relations import add_after
from hubasp.formats.sheets.sections import learn_ids, read_list
from hubasp.formats.sheets.tasks.columns import Tasks
from hubasp.formats.sheets.tasks.rows import sort_rows
from hubasp.validation import limits
from hubasp.validation.errors import Fault, listing, raise_faults, show


class ComponentsReader:
    """The ids are known once this is made. The rest is read when the stations are known too."""

    def __init__(self, tasks: Tasks, context: Context) -> None:
        """Refuse a table whose columns are in doubt, choose the rows that are tasks, and learn their ids."""
        found = self.found = tasks.found
        place = found.sheet.place(found.heading_row.number) if found.heading_row.cells else found.sheet.label
        raise_faults(Fault((), doubt, place) for doubt in found.doubts.values())
        if found.rows and "id" not in found.known:
            raise fault_at(
                place,
                f'no column is headed "id", and none has a value of its own in every row; add one, '
                f"or name it with {context.options.spell('columns')}",
            )
        reader = self.reader = TableReader(found, context)
        time_of = reader.measures["time"].roughly if "time" in reader.measures else lambda _: None
        rows, omissions = (
            sort_rows(found, context.options, time_of, is_ours=context.is_ours) if found.rows else ([], [])
        )
        if not rows or not reader.take(rows).rows:
            raise fault_at(
                found.sheet.label, "there are no components; add a row for each under the headings"
            )
        learn_ids(reader, "component", limits.MAX_COMPONENTS)
        self.names = context.names["component"]
        self.names.nothing.update(filter(None, [tasks.word_for_none]))
        by_id = {reader.peek(omission.row, "id"): omission for omission in omissions}
        self.omissions = {id_: by_id[id_] for id_ in by_id if id_ and self.names.find(id_) is None}

    def infer_stations(self) -> None:
        """Take the stations that the components name, for a file with no table of stations."""
        reader, heading = self.reader, self.found.known.get("stations")
        if heading is None:
            return
        is_plural = heading.text.casefold().rstrip(")]").endswith(("s", "en"))
        ids = stations_named_in(list(reader.cells(heading)), are_lists=is_plural)
        if ids:
            reader.context.names["station"] = Names(ids)
            reader.builder.document["stations"] = [{"id": id_} for id_ in ids]
            reader.builder.places["stations",] = f"{self.found.sheet.label}, column stations"
            self.found.guesses.append(
                f"The stations are those that the components name, in the order {listing(map(show, ids))}."
            )

    def read(self) -> None:
        """Add the components to the document, with their predecessors and successors."""
        reader, context = self.reader, self.reader.context
        if self.omissions:  # their ids may be named, until `_bypass` takes them out
            rows = [*reader.rows, *(omission.row for omission in self.omissions.values())]
            named = [(id_, reader.peek(row, "name")) for row in rows if (id_ := reader.peek(row, "id"))]
            context.names["component"] = Names((id_ for id_, _ in named), (name for _, name in named))
            context.names["component"].nothing = self.names.nothing
        records = read_list(reader, "components", without=("before",))
        successors = [
            (record["id"], later, reader.place(row, "before"))
            for row, record in zip(reader.rows, records, strict=True)
            for later in reader.value(row, "before", ()) or ()
            if record.get("id")
        ]
        add_after(context, [pair for pair in successors if pair[1] not in self.omissions])
        if self.omissions:
            self._bypass(records, [pair for pair in successors if pair[1] in self.omissions])
        self._note_caveats()
        self._note_merged_times()
        context.names["component"] = self.names

    def _bypass(self, records: list[dict[str, Any]], successors: list[tuple[str, str, str]]) -> None:
        """Replace each link to a row that was left out.

        A summary stands for its tasks, and a struck row for its predecessors.
        """
        reader, omissions = self.reader, self.omissions
        after = {id_: list(reader.value(omissions[id_].row, "after", ()) or ()) for id_ in omissions}
        members = {
            id_: [reader.peek(row, "id") for row in omission.members or ()]
            for id_, omission in omissions.items()
        }
        by_id = {record["id"]: record for record in records if isinstance(record.get("id"), str)}

        def predecessors(id_: str) -> list[str]:
            """The list of a task's or a left-out row's predecessors, to be changed in place."""
            ids = after[id_] if id_ in after else by_id.get(id_, {}).setdefault("after", [])
            return ids if isinstance(ids, list) else []

        for earlier, later, _ in successors:
            after[later].append(earlier)
        for id_, omission in omissions.items():
            for later in reader.value(omission.row, "before", ()) or ():
                predecessors(later).append(id_)
        for id_ in omissions:
            for member in members[id_]:
                predecessors(member).extend(after[id_])

        bypassed, count = dict[str, None](), 0
        for id_ in by_id:
            pending, kept, seen = predecessors(id_)[::-1], [], set()
            while pending:
                if (earlier := pending.pop()) in seen:
                    continue
                seen.add(earlier)
                if earlier not in omissions:
                    kept.append(earlier)
                elif omissions[earlier].members is None:
                    pending += after[earlier][::-1]
                    bypassed[earlier] = None
                elif id_ not in members[earlier]:
                    pending += members[earlier][::-1]
            predecessors(id_)[:] = kept
            check_listed(count := count + len(kept), self.found.sheet, reader.rows[-1])
        for id_ in bypassed:
            place = self.found.sheet.place(omissions[id_].row.number)
            self.found.guesses.append(
                f"What waited for the struck row in {place} now waits for that row's predecessors."
            )

    def _note_caveats(self) -> None:
        """Warn of lags, overlaps and slashes in the lists of links."""
        names, cells = self.reader.context.names["component"], dict[str, list[str]]()
        for key in ("after", "before") if not self.reader.context.is_ours else ():
            for row, index in self._filled(key):
                if caveat := names.caveat(row.cells[index]):
                    cells.setdefault(caveat, []).append(
                        f"{show(as_text(row.cells[index]))} in {cell_name(row.number, index)}"
                    )
        self.found.guesses += [f"{caveat}: {listing(places, most=6)}." for caveat, places in cells.items()]

    def _filled(self, key: str) -> list[tuple[Row, int]]:
        """The row and the column of each filled cell of a field."""
        indices = self.found.indices(key)
        return [(row, index) for row in self.reader.rows for index in indices if index in row.cells]

    def _note_merged_times(self) -> None:
        """Warn that a merged time counts in full for each of its rows."""
        timed = {(row.number, index) for row, index in self._filled("time")}
        merged = [
            f"{cell_name(top, column)}:{cell_name(bottom, column)}"
            for column, top, bottom in self.found.sheet.merges
            if (top, column) in timed and (top + 1, column) in timed
        ]
        if merged:
            self.found.guesses.append(
                "A merged time counts in full for each of its rows, though a spreadsheet's sum counts it "
                f"once: {listing(merged, most=6)} of {self.found.sheet.label}. "
                "If the rows share it, unmerge it and give each its own."
            )
