"""The matrix of named people and machines against their skills, in both forms for a shop."""

from collections import Counter
from collections.abc import Iterable

from marshmallow import ValidationError

from hubasp.calendars.shifts import Periods, Roster, clip
from hubasp.formats.days import spell_days
from hubasp.model.calendar_schema import ShiftSchema
from hubasp.model.types import DAYS, Calendar
from hubasp.validation.errors import Location
from service.console.forms import Document, Form, given
from service.console.model_tables.cells import read_cell, write_cell
from service.console.typed import typed_days

_MOST_COLUMNS = 12  # further skills are typed, so that the form grows with the people alone
_FIELDS = ("id", "name", "skills", "other", "days", "start", "end")


class PeopleRows:
    """The first rows are the members among `resources`. `wanted` are further skills to offer."""

    def __init__(self, form: Form, resources: Iterable[Document], wanted: Iterable[str] = ()) -> None:
        self.form = form
        self.earlier = {
            f"member-{at}": member for at, member in enumerate(r for r in resources if r.get("skills"))
        }
        counts = Counter(skill for member in self.earlier.values() for skill in member["skills"])
        ticked = [skill for row in form.rows("member") for skill in form.fields.getlist(f"{row}-skills")]
        # A browser would change a line break in a tick's value.
        offered = dict.fromkeys(
            filter(str.isprintable, [*(skill for skill, _ in counts.most_common()), *wanted])
        )
        self.skills = sorted({*list(offered)[:_MOST_COLUMNS], *ticked})

    def fill_in(self) -> None:
        """Gives a new form a row for each earlier member."""
        for member in self.earlier.values():
            typed = [skill for skill in member["skills"] if skill not in self.skills]
            values: Document = {
                "name": write_cell("text", member.get("name")),
                "other": write_cell("list", typed),
            }
            values["machine"] = "yes" if member.get("people") is False else None
            row = self.form.add_row("member", values | _shift_fields(member))
            self.form.fields.setlist(
                f"{row}-skills", [skill for skill in member["skills"] if skill not in typed]
            )

    def rows(self) -> list[str]:
        """The rows that hold a member."""
        added = set(self.form.used_rows("member", *_FIELDS))
        kept = (row for row in self.earlier if not self.form.text(f"{row}-remove"))
        return [*kept, *(row for row in self.form.rows("member") if row in added and row not in self.earlier)]

    def id_of(self, row: str) -> str:
        return str(self.earlier[row]["id"]) if row in self.earlier else self.form.text(f"{row}-id")

    def skills_of(self, row: str) -> list[str]:
        """The skills that are ticked or typed in a row."""
        typed = self.form.items(f"{row}-other")
        return list(dict.fromkeys([*self.form.fields.getlist(f"{row}-skills"), *typed]))

    def write(self, shop: Document) -> None:
        """Puts the members among the shop's resources, where the earlier ones keep their places."""
        row_of = {self.id_of(row): row for row in self.rows() if row in self.earlier}
        kept = [old for old in shop.get("resources", ()) if not old.get("skills") or old["id"] in row_of]
        rows = [row_of.get(old["id"]) for old in kept] + [
            row for row in self.rows() if row not in self.earlier
        ]
        shop["resources"] = [
            self._member(row, ("shop", "resources", at), shop) if row else kept[at]
            for at, row in enumerate(rows)
        ]

    def _member(self, row: str, path: Location, shop: Document) -> Document:
        """Reads a row. What the row does not show is kept from the earlier member."""
        form, old = self.form, self.earlier.get(row, {})
        form.fills(f"{row}-other" if old else f"{row}-id", path)
        form.fills(f"{row}-other", (*path, "skills"))
        if not (skills := self.skills_of(row)):
            form.refuse(f"{row}-other", "there is no skill; tick or type at least one")
        is_machine = bool(form.text(f"{row}-machine"))
        changes: Document = {
            "id": self.id_of(row) or None,
            "name": form.value(f"{row}-name", (*path, "name"), lambda text: read_cell("text", text)),
            "skills": old["skills"] if old and set(skills) == set(old["skills"]) else skills,
            "people": False if is_machine else old.get("people") or None,
        }
        shown = _shift_fields(old)
        if any(form.text(f"{row}-{name}") != shown.get(name, "") for name in ("days", "start", "end")):
            changes["shifts"] = read_shifts(form, row, path, shop["calendar"])
        return given(**old | changes)


def _shift_fields(member: Document) -> dict[str, str]:
    """The fields of a member's only shift. Several shifts are not shown, and are kept."""
    if len(shifts := member.get("shifts", ())) != 1:
        return {}
    return {"days": spell_days(shifts[0]["days"]).title()} | hours_as_typed(shifts[0])


def hours_as_typed(shift: Document) -> dict[str, str]:
    """A shift's start and end for a browser's time fields, which have no 24:00."""
    return {"start": shift["start"], "end": shift["end"].replace("24:", "00:")}


def read_hours(form: Form, row: str, path: Location) -> Document:
    """Reads the start and the end of a row's working hours."""
    form.fills(f"{row}-end", path)
    start, end = (form.value(f"{row}-{name}", (*path, name)) for name in ("start", "end"))
    return given(start=start, end="24:00" if end == "00:00" else end)


def read_shifts(form: Form, row: str, path: Location, calendar: Document) -> list[Document] | None:
    """Reads the one shift of the resource at `path`. Without days, it works on the plant's days."""
    days = form.value(f"{row}-days", (*path, "shifts", 0, "days"), typed_days)
    hours = read_hours(form, row, (*path, "shifts", 0))
    if not (days or hours):
        return None
    return [{"days": days or _days_with(hours, calendar.get("shifts") or [])} | hours]


def _days_with(hours: Document, plant_shifts: list[Document]) -> list[str]:
    """The days on which the plant works during some of these hours, or every day if there is none."""

    def periods(shifts: list[Document]) -> list[Periods]:
        """The working periods of each day of the week."""
        return Roster(Calendar(shifts=tuple(ShiftSchema().load(shifts, many=True)))).usual

    def overlaps(day: str) -> bool:
        """Whether the hours that begin on this day meet a shift of the plant."""
        both = zip(periods(plant_shifts), periods([{"days": [day]} | hours]), strict=True)
        return any(clip(plant, *period) for plant, crew in both for period in crew)

    try:
        return list(filter(overlaps, DAYS)) or list(DAYS)
    except ValidationError:  # the shop's validation names the field
        return list(DAYS)
