"""Every way a model gets in. Each reader builds a document, which the one validation turns into a model."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path, PurePath
from typing import Any, NamedTuple

from hubasp.examples import LOCAL_EXAMPLES
from hubasp.formats.cells import is_workbook, read_workbook
from hubasp.formats.cells.budget import ReadingBudget
from hubasp.formats.cells.grid import Sheet
from hubasp.formats.document_builder import DocumentBuilder, in_file
from hubasp.formats.json_text import parse_json_text
from hubasp.formats.options import Caller, Options, parse_columns
from hubasp.formats.other_kinds import is_cad, refuse_cad, refuse_other_kinds
from hubasp.formats.reading import Reading
from hubasp.formats.shops import is_shop_document, is_shop_workbook, not_a_model, project_library
from hubasp.formats.text import check_size, decode_or_guess
from hubasp.model import Model
from hubasp.scoring.objectives import DEFINITIONS
from hubasp.validation import limits
from hubasp.validation.errors import InputError, show

_SUFFIXES = {".json": "json", ".in2": "in2", ".alb": "alb", ".sop": "sop", ".csv": "table", ".tsv": "table"}
_MOST_FILES = 20

FilePath = str | PathLike[str]


class File(NamedTuple):
    content: bytes
    name: str


def load(
    path: FilePath,
    *,
    stations: int | None = None,
    matrix: str | None = None,
    encoding: str | None = None,
    columns: str | Mapping[str, str | None] | None = None,
    sheet: str | None = None,
    time_unit: str | None = None,
    hours_per_day: float | None = None,
    station_order: str | None = None,
    with_files: FilePath | Iterable[FilePath] = (),
    tolerance: float | None = None,
    allow_overlaps: bool = False,
    subassemblies: bool = False,
) -> Model:
    """Read a model from a file in any readable format, or an example such as `"example:hub"`.

    `stations` is the number of stations for a file that has none. `matrix` says which side of a precedence
    matrix goes on first, `"row-first"` or `"column-first"`, or what a mark means in an interference matrix,
    `"marks-block"` or `"marks-free"`. `encoding` names that of a text file.

    For a table, `columns` gives a field's column by heading or letter, as in `{"id": "Op", "time": "D"}`,
    or `"-"` for none. `sheet` names the sheet of components. `time_unit` (`"s"`, `"min"` or `"h"`) is for
    times that state none, and `hours_per_day` for those in days or weeks. `station_order` replaces the
    model's. `with_files` are read as further sheets. The model's `warnings` tell of every guess.

    For CAD, which is a STEP or GLB file or a folder of STL or OBJ files, `tolerance` is the overlap in
    millimetres that counts as touching. `allow_overlaps` takes larger ones for threads or press fits.
    `subassemblies` makes one component of a group that is free where no single part is.
    """
    further = [with_files] if isinstance(with_files, str | PathLike) else with_files
    options = make_options(
        Caller.PYTHON,
        stations=stations,
        matrix=matrix,
        encoding=encoding,
        columns=columns,
        sheet=sheet,
        time_unit=time_unit,
        hours_per_day=hours_per_day,
        station_order=station_order,
        tolerance=tolerance,
        allow_overlaps=allow_overlaps,
        subassemblies=subassemblies,
    )
    return read_paths([path, *further], options, Reading())


def read_paths(
    paths: Sequence[FilePath],
    options: Options,
    reading: Reading,
    tell: Callable[[str, float], None] = lambda doing, share: None,
) -> Model:
    """As `read_files`, but CAD is read too. That takes a while, so it tells how far it is."""
    if not is_cad(first := _locate(paths[0])):
        return read_files([open_file(path) for path in paths], options, reading)
    if len(paths) > 1:
        raise InputError(f"CAD is read by itself; leave out {options.spell('with')}, and convert it first")
    from hubasp.formats.cad import read_cad  # other models never wait for the geometry

    builder, meshes = read_cad(first, options, tell)
    _apply_to_document(builder, options)
    model = builder.finish()
    return replace(model, station_order=options.station_order or model.station_order, meshes=meshes)


def _locate(path: FilePath) -> Path:
    """The path of a file, or of an example that is given by its name."""
    return LOCAL_EXAMPLES.get(str(path)) or Path(path)


def make_options(caller: Caller, columns: Any = None, **others: Any) -> Options:
    """Check the options of a caller, whose `columns` may be text or a mapping."""
    return Options(caller, columns=parse_columns(columns, caller), **others)


def open_file(path: FilePath) -> File:
    """Read a file or an example. Past the limit on size, only one more byte is read."""
    file = _locate(path)
    try:
        with file.open("rb") as stream:
            return File(stream.read(limits.MAX_FILE_BYTES + 1), file.name)
    except OSError as error:
        raise InputError(f"{file} cannot be read: {error.strerror}") from error
    except ValueError:  # a NUL, or half a surrogate pair
        raise InputError(f"{show(str(file), 200)} cannot be read: no file can have that name") from None


def read_model(content: bytes, filename: str, **options: Any) -> Model:
    """The model in `content`, the bytes of a file called `filename`."""
    return read_files([File(content, filename)], make_options(Caller.COMMAND_LINE, **options), Reading())


def read_files(files: Sequence[File], options: Options, reading: Reading) -> Model:
    """The model in the first file, with the others as further sheets. Fills in `reading`, also on a fault."""
    if len(files) > _MOST_FILES:
        raise InputError(
            f"{len(files):,} files are past the limit of {_MOST_FILES}; put them in one workbook"
        )
    refuse_cad(*files[0])  # before its size, since making it smaller would not help
    check_size(*(file.content for file in files))
    warnings: list[str] = []
    source = _open_all(files, options, warnings)
    if isinstance(source, DocumentBuilder):
        builder = source
        _apply_to_document(builder, options)
    else:
        from hubasp.formats.sheets import read_sheets  # most commands never need it

        builder = read_sheets(source, options, reading)
    warnings += [options.unused("The file is no CAD", name) for name in options.for_cad]
    builder.warnings[:0] = warnings
    reading.document, reading.is_json = builder.document, builder.is_json

    model = builder.finish()
    model = replace(model, station_order=options.station_order or model.station_order)
    if builder is not source and model.has_approaches and "objectives" not in builder.document:
        model = replace(model, objectives=_objectives_for_directions(model))
    if options.stations in (None, len(model.stations)):
        return model
    unused = options.unused("The file sets the stations itself", "stations", options.stations)
    return replace(model, warnings=(*model.warnings, unused))


def _objectives_for_directions(model: Model) -> tuple[str, ...]:
    """The changes of direction, and those of the usual objectives that the model has data for."""
    needs = {name: DEFINITIONS[name].needs for name in model.objectives}
    return ("changeover", *(name for name, data in needs.items() if data and data.is_in(model)))


def _apply_to_document(builder: DocumentBuilder, options: Options) -> None:
    """Apply the options to a file that is no table, and warn of those that have no effect."""
    unit = options.time_unit
    if unit and isinstance(builder.document, dict) and builder.document.setdefault("time_unit", unit) != unit:
        builder.warnings.append(options.unused("The file states its unit", "time_unit", unit))
    for name in ("columns", "sheet", "hours_per_day"):
        if getattr(options, name):
            builder.warnings.append(options.unused("The file is no table", name))
    if options.matrix_marks:
        builder.warnings.append(options.unused("The file is no matrix", "matrix"))


def _open_all(files: Sequence[File], options: Options, warnings: list[str]) -> DocumentBuilder | list[Sheet]:
    """Open one file of any kind, or several as sheets that are each marked with their file."""
    budget = ReadingBudget(sum(len(file.content) for file in files), len(files))
    if len(files) == 1:
        return _open(files[0], options, warnings, budget)
    sheets = []
    for file in files:
        guesses: list[str] = []
        try:
            source = _open(file, options, guesses, budget)
        except InputError as error:
            raise type(error)(in_file(fault, file.name) for fault in error.faults) from None
        if isinstance(source, DocumentBuilder):
            raise InputError(
                f"{show(file.name)} is no workbook or table; {options.spell('with')} joins only those"
            )
        for sheet in source:
            sheet.file, sheet.is_further = file.name, file is not files[0]
        sheets += source
        warnings += [f"{show(file.name)}: {warning}" for warning in guesses]
    return sheets


def _open(
    file: File, options: Options, warnings: list[str], budget: ReadingBudget
) -> DocumentBuilder | list[Sheet]:
    """Read a file by its kind: a table file into sheets, and any other into a document."""
    content, path = file.content, PurePath(file.name)
    if library := project_library(content, file.name):
        raise not_a_model(options.caller, library)
    refuse_other_kinds(content, file.name)
    if is_workbook(content):
        sheets = read_workbook(content, warnings, budget)
        if is_shop_workbook(sheets):
            raise not_a_model(options.caller)
        for sheet in sheets:
            sheet.book = path.stem
        return sheets
    unreadable = None
    try:
        text, guesses = decode_or_guess(content, options.encoding, options.spell("encoding"))
    except InputError as error:
        # A benchmark file's data is ASCII, whatever its notes are written in.
        text, guesses, unreadable = content.decode("ascii", "replace"), [], error
    if not text.strip():
        raise InputError("the file is empty; give one that holds a model")
    kind = _SUFFIXES.get(path.suffix.lower()) or _recognise(text)
    if unreadable and (options.encoding or kind in ("json", "table")):
        raise unreadable
    if kind in ("in2", "alb"):
        from hubasp.formats.line_balancing import read_alb, read_in2

        return (read_in2 if kind == "in2" else read_alb)(text, options)
    warnings += guesses
    if kind == "table":
        from hubasp.formats.sheets.delimited import read_delimited

        return [read_delimited(text, path.stem, options)]
    if kind == "sop":
        from hubasp.formats.sop import read_sop

        return read_sop(text)
    if is_shop_document(document := parse_json_text(text)):
        raise not_a_model(options.caller)
    return DocumentBuilder(document, is_json=True)


def _recognise(text: str) -> str:
    """The format of a file whose name does not tell it."""
    head = text[:4096].lstrip().lower()
    if head.startswith(("{", "[")):
        return "json"
    if "<number of tasks>" in head:
        return "alb"
    if re.search(r"^ *edge_weight_section", head, re.MULTILINE):
        return "sop"
    return "in2" if re.match(r"[0-9]+ *[\r\n]\s*[0-9.]+ *[\r\n]", head) else "table"
