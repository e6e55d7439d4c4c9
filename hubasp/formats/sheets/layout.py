"""The sheets and columns of a workbook. The reader, the writer and the instructions all follow this.

Users keep workbooks, so a title or a heading here may gain other names but must never go.
"""

from dataclasses import dataclass
from enum import Enum, auto

from hubasp.model.types import OBJECTIVES, SECONDS_PER_UNIT, STATION_ORDERS
from hubasp.model.weights import SHAPE_LEVELS, WEIGHTS, ZONE_LEVELS

VERSION = 3


class CellKind(Enum):
    ID = auto()
    TEXT = auto()
    CHOICE = auto()
    CHOICES = auto()
    TIME_UNIT = auto()
    FLAG = auto()
    NUMBER = auto()
    NUMBERS = auto()
    DURATION = auto()
    MASS = auto()
    VOLUME = auto()
    REFERENCE = auto()
    REFERENCES = auto()
    DAYS = auto()
    CLOCK = auto()
    DATE = auto()
    INSTANT = auto()
    NEEDS = auto()


LISTS = (CellKind.CHOICES, CellKind.NUMBERS, CellKind.REFERENCES, CellKind.DAYS, CellKind.NEEDS)
NUMERIC = (CellKind.NUMBER, CellKind.DURATION, CellKind.MASS, CellKind.VOLUME)


@dataclass(frozen=True)
class Column:
    key: str  # the heading, and the field of the model; a dot leads into an object
    kind: CellKind
    help: str
    also: str = ""  # other headings that mean the same, the surest first
    refers_to: str = "component"
    choices: tuple[str, ...] = ()
    written: bool = True
    # In people's own tables, and in older workbooks, the heading of a later column may mean something else.
    since: int = 1


@dataclass(frozen=True, eq=False)
class Layout:
    title: str
    also: str
    purpose: str
    columns: tuple[Column, ...]
    keeps_extra_columns: bool = False
    since: int = 1

    def column(self, key: str) -> Column:
        """The column for the field `key`."""
        return next(column for column in self.columns if column.key == key)


_NAME = Column("name", CellKind.TEXT, "What people call it.", "description, label, bezeichnung, 名称")
_TIME_ALSO = "duration, task time, assembly time, processing time, operation time, zeit, dauer, 时间, 工时"
_AFTER_ALSO = (
    "predecessors, predecessor, immediate predecessors, immediate predecessor, preceded by, depends on, "
    "follows, precedence, vorgänger, 紧前工序, 紧前, 前置"
)
_WORK = (
    Column("needs", CellKind.NEEDS, "What it holds in a shop while it works, such as: fitters: 2, crane: 1",
           since=2),
    Column("wait", CellKind.DURATION, "Clock time after its end before the next may start, as for curing.",
           since=2),
    Column("unbroken", CellKind.FLAG, "yes, if it may not pause over a break. Blank is no.", since=2),
    Column("unattended", CellKind.FLAG, "yes, if it runs on by itself over a break, as a test run does.",
           since=3),
)  # fmt: skip

SETTINGS = Layout("Settings", "", "What holds for the whole model. A blank value takes the default.", (
    Column("setting", CellKind.TEXT, "", "field, key, name"),
    Column("value", CellKind.TEXT, ""),
    Column("meaning", CellKind.TEXT, ""),
))  # fmt: skip

SETTING_ROWS = (
    Column("name", CellKind.TEXT, "The name of the model."),
    Column("notes", CellKind.TEXT, "Free text."),
    Column("time_unit", CellKind.TIME_UNIT, "The unit of every time: s, min or h.",
           choices=tuple(SECONDS_PER_UNIT)),
    Column("objectives", CellKind.CHOICES, f"Most important first, from: {', '.join(OBJECTIVES)}."),
    Column("station_order", CellKind.CHOICE, "precedence: never at an earlier station than a predecessor. "
           "sequence: the station never goes back. free: no rule.", choices=STATION_ORDERS),
    Column("changeover.tool", CellKind.NUMBER, "The cost of a change of tool. Blank is 1."),
    Column("changeover.direction", CellKind.NUMBER, "The cost of a change of direction. Blank is 1."),
    Column("quality.raw_material_cost", CellKind.NUMBER, "The cost before the first process. Blank is 0."),
    Column("quality.key_share", CellKind.NUMBER, "The key processes' share of the loss. Blank is 0.8."),
    Column("calendar.timezone", CellKind.TEXT, "Such as Europe/Berlin. Blank is UTC."),
    Column("connected", CellKind.FLAG, "yes, if each component but the first must touch one that is on, by "
           "Connections. Blank is no."),
    Column("workbook_version", CellKind.NUMBER, "The layout of this workbook. Leave it as it is."),
)  # fmt: skip

COMPONENTS = Layout(
    "Components", "component, parts, part list, parts list, tasks, bom, bill of materials",
    "One row for each type of part. Only id is required. Fill in time, mass_kg, volume_m3, zone and shape "
    "for all rows or for none. Columns of your own are kept.", (
    Column("id", CellKind.ID, "Short and unique. Other cells refer to it.",
           "component id, task id, part id, component no, task no, task number, no, nr, number, #, item no, "
           "pos, 编号, 序号, component, task, item, part, operation, activity"),
    Column("name", CellKind.TEXT, _NAME.help,
           f"component name, part name, task name, component, task, part, item, operation, {_NAME.also}"),
    Column("part_number", CellKind.ID, "Your number for the part.", "part no, pn, material number"),
    Column("time", CellKind.DURATION, "To fit all its pieces, in the time_unit of Settings.", _TIME_ALSO),
    Column("quantity", CellKind.NUMBER, "How many pieces. Blank is 1.", "qty, pieces, menge, anzahl, 数量"),
    Column("after", CellKind.REFERENCES, "The ids that go on first, such as: 1, 4", _AFTER_ALSO),
    Column("before", CellKind.REFERENCES, "",
           "successors, successor, immediate successors, followers, precedes", written=False),
    Column("stations", CellKind.REFERENCES, "The ids of the stations that can fit it. Blank is all.",
           "workstations, allowed stations, possible stations, capable stations, station ids, station, "
           "workstation, stationen, 工位", "station"),
    Column("tool", CellKind.TEXT, "A change of tool counts as changeover.", "tools, werkzeug, 工具"),
    Column("direction", CellKind.TEXT, "From where it goes on. A change counts as changeover. If the "
           "component has Approaches, only this one is used.", "assembly direction, richtung, 方向"),
    Column("mass_kg", CellKind.MASS, "Of one piece.", "mass, masse, gewicht, 重量"),
    Column("volume_m3", CellKind.VOLUME, "Of one piece.", "volume, volumen, 体积"),
    Column("zone", CellKind.CHOICE, f"Where it sits: {', '.join(ZONE_LEVELS)}.", choices=tuple(ZONE_LEVELS)),
    Column("shape", CellKind.CHOICE, f"One of: {', '.join(SHAPE_LEVELS)}.", choices=tuple(SHAPE_LEVELS)),
    *(Column(f"weights.{name}", CellKind.NUMBER, "Replaces the derived weight. Higher goes on earlier.",
             f"weight {name}, {name} weight, w {name}") for name in WEIGHTS),
    *_WORK,
), keeps_extra_columns=True)  # fmt: skip

STATIONS = Layout(
    "Stations", "station, workstations", "One row for each workstation, in the order of the line.", (
    Column("id", CellKind.ID, "Short and unique.", "station id, no, nr, number, #, station, workstation"),
    Column("name", CellKind.TEXT, _NAME.help, f"station name, station, workstation, {_NAME.also}"),
    Column("distance", CellKind.NUMBER, "To the product, in any one unit. Blank is 0.", "distance m"),
    Column("capacity", CellKind.NUMBER, "How many types of part it holds. Blank is no limit."),
    Column("x", CellKind.NUMBER, "Its place in drawings."),
    Column("y", CellKind.NUMBER, "Its place in drawings."),
    Column("needs", CellKind.NEEDS, "Added to the needs of each component that a plan puts here.", since=2),
), keeps_extra_columns=True)  # fmt: skip

PRECEDENCE = Layout("Precedence", "precedences, precedence relations", "", (
    Column("from", CellKind.REFERENCES, "", f"after, {_AFTER_ALSO}, earlier"),
    Column("to", CellKind.REFERENCES, "", "component, id, task, successor, later"),
    Column("pairs", CellKind.TEXT, ""),  # both in one cell, as in 1;2
))  # fmt: skip

TIMES = Layout("Times", "", "", COMPONENTS.columns)  # on a sheet of their own, by id

CONNECTIONS = Layout("Connections", "contacts, liaisons", "Which components touch.", (
    Column("component", CellKind.REFERENCE, "The id of a component.",
           "id, from, a, component a, component 1, part, part a, part 1, source"),
    Column("touches", CellKind.REFERENCES, "One id or several.",
           "connected to, to, b, component b, component 2, part b, part 2, target"),
))  # fmt: skip

APPROACHES = Layout(
    "Approaches", "", "One row for each side that a component can come from. Without any, it is free.", (
    Column("component", CellKind.REFERENCE, "The id of a component."),
    Column("direction", CellKind.TEXT, "Where it comes from: +x, -x, +y, -y, +z, -z, or your own name."),
    Column("blocked_by", CellKind.REFERENCES, "The ids that close this way once they are on. Blank is none."),
), since=2)  # fmt: skip

DIRECTIONS = Layout("Directions", "", "Where a direction of your own points. It has no effect on a plan.", (
    Column("direction", CellKind.TEXT, "Its name, as in Approaches."),
    *(Column(axis, CellKind.NUMBER, "Of the vector towards that side.") for axis in "xyz"),
), since=2)  # fmt: skip

PARALLEL_GROUPS = Layout("Parallel groups", "", "Components that separate crews can fit at the same time.", (
    Column("components", CellKind.REFERENCES, "Their ids. A component is in one group at most."),
    Column("crews", CellKind.NUMBER, "How many go on at once. Blank is 2."),
    Column("same_station", CellKind.FLAG, "yes, if they must share a station. Blank is no."),
))  # fmt: skip

CHANGEOVERS = Layout("Changeovers", "changeover", "A pair's own cost, in place of tool and direction.", (
    Column("from", CellKind.REFERENCE, "The id of a component."),
    Column("to", CellKind.REFERENCE, "The id of the one straight after it."),
    Column("cost", CellKind.NUMBER, "0 or more."),
))  # fmt: skip

CHECKS = Layout("Checks", "", "Adjustment and inspection, put into the schedule as soon as it is due.", (
    Column("id", CellKind.ID, "Short and unique."),
    _NAME,
    Column("time", CellKind.DURATION, "In the time_unit of Settings.", _TIME_ALSO),
    Column("after", CellKind.REFERENCES, "The ids of the components that it waits for.", _AFTER_ALSO),
    Column("before", CellKind.REFERENCES, "The ids of the components that wait for it.", since=2),
    *_WORK,
))  # fmt: skip

PROCESSES = Layout(
    "Processes", "", "In production order. Those with the most quality loss make their component critical.", (
    Column("id", CellKind.ID, "Short and unique."),
    _NAME,
    Column("component", CellKind.REFERENCE, "The id of the component that it makes or fits."),
    Column("cost", CellKind.NUMBER, "What this process adds to the cost."),
))  # fmt: skip

MEASUREMENTS = Layout("Measurements", "characteristics", "One row for each characteristic of a process.", (
    Column("process", CellKind.REFERENCE, "The id of the process.", "process id", "process"),
    Column("name", CellKind.TEXT, "What is measured.", "characteristic"),
    Column("target", CellKind.NUMBER, "The value aimed at."),
    Column("tolerance", CellKind.NUMBER, "The deviation allowed to either side."),
    Column("measurements", CellKind.NUMBERS, "The values found, such as: 0.58; 0.44", "measurement"),
))  # fmt: skip

SHIFTS = Layout("Shifts", "", "Working hours. With no rows, work never stops.", (
    Column("days", CellKind.DAYS, "The days on which it starts, such as: mon-fri, sun"),
    Column("start", CellKind.CLOCK, "Such as 06:00."),
    Column("end", CellKind.CLOCK, "Such as 14:00. It may be past midnight."),
))  # fmt: skip

HOLIDAYS = Layout("Holidays", "", "Days on which no shift starts.", (
    Column("date", CellKind.DATE, "Such as 2027-12-24.", "holiday, day"),
))  # fmt: skip

CURRENT_PLAN = Layout("Current plan", "", "How the shop builds today, in order, to compare plans with.", (
    Column("component", CellKind.REFERENCE, "The id of a component.", "sequence, id"),
    Column("station", CellKind.REFERENCE, "The id of its station.", "stations", "station"),
))  # fmt: skip

METADATA = Layout("Metadata", "", "Values of your own. They are kept, and have no effect on a plan.", (
    Column("name", CellKind.TEXT, "Such as: Drawing", "key"),
    Column("value", CellKind.TEXT, "Any text."),
    Column("component", CellKind.REFERENCE, "An id, if the value belongs to a component."),
    Column("station", CellKind.REFERENCE, "An id, if the value belongs to a station.", refers_to="station"),
))  # fmt: skip

WRITTEN_TABLES = (
    SETTINGS, COMPONENTS, STATIONS, CONNECTIONS, APPROACHES, DIRECTIONS, PARALLEL_GROUPS, CHANGEOVERS, CHECKS,
    PROCESSES, MEASUREMENTS, SHIFTS, HOLIDAYS, CURRENT_PLAN, METADATA,
)  # fmt: skip
INSTRUCTIONS_TITLE = "Instructions"
METADATA_PREFIX = "metadata: "
CONTINUED = " (continued)"  # ends the heading of a column that takes what its neighbour has no room for
