"""The upload form. A file that needed a guess comes back as a preview, which carries the file with it."""

import json
import re
from dataclasses import dataclass, field, replace
from functools import cached_property
from hashlib import sha256
from pathlib import PurePath
from typing import Any

from flask import request

from hubasp.formats import File, make_options, read_files
from hubasp.formats.options import LABELS, NO_COLUMN, ROLE_LABELS, Caller
from hubasp.formats.reading import Reading, SheetReading
from hubasp.model import Model
from hubasp.plans.analysis import find_warnings, outline
from hubasp.validation.errors import Fault, InputError, TooLargeError, show
from service.console.carried_files import chosen_files, pack, sent_files
from service.console.model_tables.differences import Difference, differences
from service.console.typed import typed_number
from service.versions.file_scope import scope_of
from service.versions.keeping import NextVersion

_LONGEST_NAME = 100
_SETTINGS = ("sheet", "time_unit", "hours_per_day", "station_order", "stations", "matrix", "encoding")
_PAIR_ROLES = ("from", "to", "pairs")


@dataclass
class Upload:
    """What the form sent, and the model or the faults that came of reading it."""

    files: list[File] = field(default_factory=list)
    settings: dict[str, str] = field(default_factory=dict)
    columns: dict[str, str] = field(default_factory=dict)  # the roles that the user has picked
    reading: Reading = field(default_factory=Reading)
    model: Model | None = None
    changes: list[Difference] = field(default_factory=list)  # from the version that it would follow
    kept: str = ""  # what it takes from that version, in words
    faults: tuple[Fault, ...] = ()
    status: int = 200

    @property
    def choices(self) -> str:
        """All that the user chose, so that nothing is stored in another way than it was shown."""
        digests = [sha256(file.content).hexdigest() for file in self.files]
        return json.dumps([self.settings, self.columns, digests], sort_keys=True)

    @property
    def needs_a_look(self) -> bool:
        """Whether it needed a guess, or the user has not yet accepted it as it is now read."""
        if "shown" in request.form:
            return "store" not in request.form or request.form["shown"] != self.choices
        return bool(self.reading.sheets and self.model and self.model.warnings)

    @property
    def tables(self) -> list[SheetReading]:
        """The sheets whose columns the user can give other roles."""
        sheets = self.reading.sheets
        return [sheet for sheet in sheets if sheet.role in ("components", "precedence") and sheet.columns]

    @property
    def asks_unit(self) -> bool:
        """Whether there is a column of times whose unit the file does not settle."""
        times = [column for sheet in self.tables for column in sheet.columns if column.role == "time"]
        return any(not column.is_unit_stated or self.faults for column in times)

    @cached_property
    def analysis(self) -> dict[str, Any] | None:
        """The model's counts, its first and last components, and its warnings."""
        return outline(self.model) | {"warnings": find_warnings(self.model)} if self.model else None

    @cached_property
    def carried(self) -> list[tuple[str, str]]:
        """The files as hidden fields for the next request, or nothing if they are too large."""
        return pack(self.files)

    def roles(self, sheet: SheetReading) -> dict[str, str]:
        """The roles that a column of the sheet can be given, with their labels."""
        if len(self.tables) == 1:
            return ROLE_LABELS
        of_pairs = sheet.role == "precedence"
        return {role: label for role, label in ROLE_LABELS.items() if (role in _PAIR_ROLES) == of_pairs}


def read_upload(earlier: Model | None = None) -> Upload:
    """Reads the form's files as a model, or as the version that follows `earlier`. Faults are noted."""
    settings = {name: text for name in _SETTINGS if (text := request.form.get(name, "").strip())}
    upload = Upload(settings=settings)
    try:
        upload.files, upload.columns = sent_files() + chosen_files("with"), _picked_columns()
        if chosen_files("file") and "carried" in request.form:
            del upload.files[1]  # the file that was just chosen replaces it
        if upload.choices == request.form.get("shown"):  # the user saw the doubt, and picked no column
            upload.columns |= dict.fromkeys(set(request.form.getlist("unsettled")) - {"id"}, NO_COLUMN)
        model = _read(upload, earlier)
    except InputError as error:
        upload.faults, upload.status = error.faults, 413 if isinstance(error, TooLargeError) else 422
        return upload
    stem = "".join(filter(str.isprintable, PurePath(upload.files[0].name).stem))[:_LONGEST_NAME].strip()
    upload.model = replace(model, name=model.name or (earlier.name if earlier else stem or model.name))
    upload.changes = differences(earlier, upload.model) if earlier else []
    return upload


def _read(upload: Upload, earlier: Model | None) -> Model:
    """The model in the files, with what they cannot say taken from `earlier`."""
    options = make_options(Caller.CONSOLE, upload.columns, **_typed(upload.settings))
    model = read_files(upload.files, options, upload.reading)
    if earlier is None:
        return model
    # Hours are the reader's last resort. The model's unit is the better guess.
    is_assumed = any(warning.startswith("No unit was found for the times") for warning in model.warnings)
    if is_assumed and not options.time_unit and earlier.time_unit != "h":
        upload.settings["time_unit"], upload.reading = earlier.time_unit, Reading()
        return _read(upload, earlier)
    version = NextVersion(earlier, model, scope_of(upload.reading, upload.settings))
    upload.kept = version.kept
    return version.model


def _typed(settings: dict[str, str]) -> dict[str, Any]:
    """The settings with their numbers read."""
    typed: dict[str, Any] = dict(settings)
    for name in settings.keys() & {"stations", "hours_per_day"}:
        try:
            typed[name] = typed_number(settings[name])
        except InputError as error:
            raise InputError(replace(fault, place=LABELS[name]) for fault in error.faults) from None
    if not isinstance(typed.get("stations", 1), int):
        raise InputError(f"{show(settings['stations'])} is not a number of stations; use a whole number")
    return typed


def _picked_columns() -> dict[str, str]:
    """The earlier picks, and each role whose columns now differ from those that were shown."""
    form = request.form
    if form.get("sheet", "") != form.get("shown_sheet", ""):
        return {}  # they were another sheet's
    picked = dict(zip(form.getlist("picked_role"), form.getlist("picked_column"), strict=False))
    now, moved_to, changed = dict[str, list[str]](), dict[str, list[str]](), set[str]()
    for name, role in form.items():
        if found := re.fullmatch(r"role-[0-9]+-([A-Z]{1,3})", name):
            now.setdefault(role, []).append(f"${found[1]}")
            if (was := form.get(f"was-{name}", "")) != role:
                changed |= {role, was}
                moved_to.setdefault(role, []).append(f"${found[1]}")
    if changed & {"from", "to"}:
        changed |= {"from", "to"}
    for role in changed - {""}:
        # Only a list spreads over columns. Any other role moves to the column that was just given it.
        letters = now.get(role) if role in ("after", "before") else moved_to.get(role) or now.get(role)
        picked[role] = "+".join(letters or [NO_COLUMN])
    if picked.get("id") == NO_COLUMN:
        del picked["id"]
    return picked
