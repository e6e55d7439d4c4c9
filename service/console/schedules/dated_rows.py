"""Absences, outages and overtime: the rows that say who works or does not work between two instants."""

from collections.abc import Iterator
from datetime import datetime
from zoneinfo import ZoneInfo

from hubasp.validation.errors import show
from service.console.forms import Document, Form, given
from service.console.schedules.people_rows import PeopleRows
from service.console.typed import typed_number

PLANT, EVERYONE = "plant", "everyone"
# For each group of rows: its list in the document, and the document's name for each column of numbers.
_LISTS = {"outage": "outages", "overtime": "extra_shifts"}
_COUNTS = {"outage": {"left": "capacity", "absent": "absent"}, "overtime": {"capacity": "capacity"}}


class DatedRows:
    """The first rows of each group are the periods of the `earlier` shop that end after its start."""

    def __init__(self, form: Form, earlier: Document, people: PeopleRows, pools: dict[str, str]) -> None:
        """`pools` are the ids of further resources, by their rows."""
        self.form, resources = form, earlier.get("resources", ())
        added = {row: people.id_of(row) for row in people.rows() if row not in people.earlier}
        self._ids = {str(at): old["id"] for at, old in enumerate(resources)} | pools | added
        self.labels = {key: id_ for key, id_ in self._ids.items() if id_}
        self.labels |= {str(at): _label(old) for at, old in enumerate(resources)}
        holders = {PLANT: earlier.get("calendar", {})} | {str(at): old for at, old in enumerate(resources)}
        self.earlier: dict[str, tuple[str, Document]] = {}  # by row: whose period it is, and the period
        for group, name in _LISTS.items():
            periods = [(key, period) for key, holder in holders.items() for period in holder.get(name, ())]
            to_come = [pair for pair in periods if _instant(pair[1]["to"]) > _instant(earlier["start"])]
            self.earlier |= {f"{group}-{at}": pair for at, pair in enumerate(to_come)}

    def fill_in(self) -> None:
        """Gives a new form a row for each earlier period."""
        for row, (_, period) in self.earlier.items():
            group = row.partition("-")[0]
            values = {column: period.get(name) for column, name in _COUNTS[group].items()}
            values["left"] = values.get("left") or None  # 0 is what an empty field means
            self.form.add_row(group, values | {end: _instant(period[end]) for end in ("from", "to")})

    def write(self, shop: Document, zone: ZoneInfo | None = None) -> None:
        """Replaces the periods that the form showed by its rows. One without a start begins with the shop."""
        shown = {id(period) for _, period in self.earlier.values()}
        for holder in (shop["calendar"], *shop["resources"]):
            for name in holder.keys() & _LISTS.values():
                holder[name] = [period for period in holder[name] if id(period) not in shown]
        places = {resource.get("id"): at for at, resource in enumerate(shop["resources"])}
        for group, name in _LISTS.items():
            for row in self.form.used_rows(group, "resource", "from", "to", *_COUNTS[group]):
                period = self._period(group, row, zone, shop.get("start"))
                for at in self._whose(row, shop, places):
                    holder = shop["calendar"] if at is None else shop["resources"][at]
                    where = ("calendar",) if at is None else ("resources", at)
                    path = "shop", *where, name, len(holder.setdefault(name, []))
                    holder[name].append(period)
                    self.form.fills(f"{row}-to", path)
                    for column, field in {"from": "from", **_COUNTS[group]}.items():
                        self.form.fills(f"{row}-{column}", (*path, field))

    def _period(self, group: str, row: str, zone: ZoneInfo | None, start: str | None) -> Document:
        """Reads a row's times and numbers."""
        form, (_, old) = self.form, self.earlier.get(row, ("", {}))
        begin, end = (
            form.instant(f"{row}-{x}", zone, _instant(old[x]) if old else None) for x in ("from", "to")
        )
        if not form.text(f"{row}-to"):
            remedy = "say when the resource is back" if group == "outage" else "say until when it is worked"
            form.refuse(f"{row}-to", f"the {group} has no end; {remedy}")
        counts = {
            name: form.value(f"{row}-{column}", (), typed_number) for column, name in _COUNTS[group].items()
        }
        if counts.get("absent") is not None and counts["capacity"] is not None:
            form.refuse(
                f"{row}-absent", "say either how many are absent or how many still work; empty the other"
            )
        return given(**{"from": begin or start, "to": end}, **counts)

    def _whose(self, row: str, shop: Document, places: dict[str, int]) -> Iterator[int | None]:
        """The place of each resource that a row is for, and None for the plant."""
        form, field = self.form, f"{row}-resource"
        key = self.earlier[row][0] if row in self.earlier else form.text(field)
        if key in (PLANT, EVERYONE) and row.startswith("overtime"):
            if form.text(f"{row}-capacity"):
                form.refuse(f"{row}-capacity", "only a resource has a capacity; choose one, or empty this")
            yield None
            # The others work whenever the plant does.
            yield from (
                at for at, each in enumerate(shop["resources"]) if key == EVERYONE and each.get("shifts")
            )
        elif key not in self._ids:
            form.refuse(field, f"the {row.partition('-')[0]} has no resource; choose one")
        elif self._ids[key] in places:
            yield places[self._ids[key]]
        elif row not in self.earlier:
            form.refuse(field, f"{show(self._ids[key])} is not a resource any more; choose another")


def _label(resource: Document) -> str:
    """A resource's name, with its skills so that the planner sees who can do what."""
    name = resource.get("name") or resource["id"]
    if not (skills := resource.get("skills")):
        return str(name)
    return f"{resource['id'] + ' ' if resource['id'] not in name else ''}{name}: {', '.join(skills)}"


_instant = datetime.fromisoformat
