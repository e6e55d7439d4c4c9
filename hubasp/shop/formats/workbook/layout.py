"""The sheets and columns of a shop's workbook. The reader, the writer and the instructions all follow this.

Users keep workbooks, so a title or a heading here may gain other names but must never go.
"""

from dataclasses import replace

from hubasp.formats.sheets import layout as model
from hubasp.formats.sheets.layout import CellKind, Column, Layout
from hubasp.formats.workbook.instructions import CELL_TIPS, Instructions

VERSION = 2
PRODUCT_VERSIONS = {1: 2, 2: 3}  # the version of a model's workbook whose columns the products' sheets have

_ORDER = Column("order", CellKind.REFERENCE, "The id of the order.", "order id, work order", "order")
_TASK = Column("task", CellKind.REFERENCE, "The id or the name of a task.", "task id, id", "task")
_ID = Column("id", CellKind.ID, "Short and unique. Other cells refer to it.")

SETTINGS = replace(model.SETTINGS, purpose="What holds for the whole shop. A blank value takes the default.")
SETTING_ROWS = (
    Column("name", CellKind.TEXT, "The name of the shop."),
    Column("start", CellKind.INSTANT, "No remaining work begins earlier. Blank is now."),
    Column("frozen_until", CellKind.INSTANT, "Tasks that start before this in Previous keep their starts."),
    Column("calendar.timezone", CellKind.TEXT, "The plant's, such as Europe/Berlin. Blank is UTC."),
    Column("format", CellKind.TEXT, "It marks this workbook as a shop. Leave it as it is."),
    Column("workbook_version", CellKind.NUMBER, "The layout of this workbook. Leave it as it is."),
)

ORDERS = Layout("Orders", "", "One row for each product to build. Columns of your own are kept.", (
    replace(_ID, also="order id, order, work order"),
    Column("product", CellKind.REFERENCE, "An id from Products.", "product id", "product"),
    Column("release", CellKind.INSTANT, "It starts no earlier. Blank is the shop's start.", "release date"),
    Column("due", CellKind.INSTANT, "It should end by then. Blank is never late.", "due date, deadline"),
    Column("weight", CellKind.NUMBER, "The cost of an hour late. Blank is 1."),
    Column("bays", CellKind.REFERENCES, "The bays that it may use. Blank is all. Once it is started, name "
           "the one where it stands.", "bay", "bay"),
    Column("after", CellKind.REFERENCES, "The orders that must be finished before it starts.",
           refers_to="order", since=2),
), keeps_extra_columns=True)  # fmt: skip

PROGRESS = Layout("Progress", "", "One row for each task that is done or running.", (
    _ORDER,
    _TASK,
    Column("done_at", CellKind.INSTANT, "When it ended, if it is done.", "done"),
    Column("time_left", CellKind.DURATION, "The time still to work, if it is running.", "running"),
))  # fmt: skip

MATERIAL = Layout("Material", "materials", "One row for each part that is still to arrive.", (
    _ORDER,
    Column("component", CellKind.REFERENCE, "The id or the name of the component.", "task, id", "task"),
    Column("arrives_at", CellKind.INSTANT, "Its task starts no earlier.", "arrives, arrival"),
    Column("from_order", CellKind.REFERENCE, "In place of a date: the order that makes the part.",
           refers_to="order", since=2),
))  # fmt: skip

FIXED_STARTS = Layout("Fixed starts", "", "Tasks that should start at a set time, as a witnessed test.", (
    _ORDER,
    _TASK,
    Column("starts_at", CellKind.INSTANT, "It never starts earlier.", "starts, start"),
), since=2)  # fmt: skip

EXTRA_TASKS = Layout("Extra tasks", "", "Tasks of one order alone, such as rework.", (
    _ORDER,
    *(
        replace(column, help=column.help.replace("Settings", "the product").replace("components", "tasks"),
                refers_to="task", since=1)
        for column in model.CHECKS.columns
    ),
), since=2)  # fmt: skip

RESOURCES = Layout("Resources", "", "Crews, cranes and anything else that tasks hold while they work.", (
    replace(_ID, also="resource id, resource"),
    Column("name", CellKind.TEXT, "What people call it."),
    Column("capacity", CellKind.NUMBER, "How many there are. Blank is 1."),
    Column("per_order", CellKind.FLAG, "yes, if each order has its own, as for the room inside a hub."),
    Column("people", CellKind.FLAG, "yes, if it is a crew and not equipment. An MES is told so.", since=2),
    Column("skills", CellKind.REFERENCES, "For one person or one machine: what it can do, such as: fitter, "
           "torque. For a machine, also set people to no.", refers_to="skill", since=2),
))  # fmt: skip

_RESOURCE = Column("resource", CellKind.REFERENCE, "The id of the resource.", "resource id", "resource")

SHIFTS = Layout(
    "Shifts", "", "With no rows, the plant never stops. A resource with no rows works when the plant does.", (
    replace(_RESOURCE, help="The id of a resource. Blank is the plant itself."),
    *model.SHIFTS.columns,
    Column("capacity", CellKind.NUMBER, "How many work in this shift. Blank is the resource's capacity."),
))  # fmt: skip

OUTAGES = Layout("Outages", "", "When a resource is out of service, or some of a crew are away.", (
    _RESOURCE,
    Column("from", CellKind.INSTANT, "When the outage begins.", "start"),
    Column("to", CellKind.INSTANT, "When the resource is back.", "end, until"),
    Column("capacity", CellKind.NUMBER, "How many are left. Blank is 0."),
    Column("absent", CellKind.NUMBER, "In place of capacity: how many are away. Absences add up.", since=2),
))  # fmt: skip

EXTRA_SHIFTS = Layout(
    "Extra shifts", "", "Overtime on one date. Outside the plant's hours, give the plant a row too.", (
    SHIFTS.column("resource"),
    Column("from", CellKind.INSTANT, "When the extra shift begins.", "start"),
    Column("to", CellKind.INSTANT, "When it ends.", "end, until"),
    SHIFTS.column("capacity"),
), since=2)  # fmt: skip

HOLIDAYS = model.HOLIDAYS

BAYS = Layout("Bays", "", "Where an order stands while it is built. With no rows, there is no limit.", (
    replace(_ID, also="bay id, bay"),
))  # fmt: skip

PLANS = Layout("Plans", "", "For an order that keeps to a plan: all its components, in order.", (
    _ORDER,
    Column("component", CellKind.REFERENCE, "The id of a component.", refers_to="task"),
    Column("station", CellKind.REFERENCE, "The id of its station.", refers_to="station"),
))  # fmt: skip

PREVIOUS = Layout("Previous", "", "An earlier schedule to stay close to.", (
    Column("order", CellKind.ID, "The id of the order.", _ORDER.also),
    Column("task", CellKind.ID, "The id of a component or check. Blank to give only a bay.", "task id, id"),
    Column("starts_at", CellKind.INSTANT, "When the task was to start.", "starts, start"),
    Column("bay", CellKind.ID, "The bay that the order was to use."),
))  # fmt: skip

PREVIOUS_STINTS = Layout("Previous stints", "", "Who worked on each task in Previous, and when.", (
    PREVIOUS.column("order"),
    replace(PREVIOUS.column("task"), help="The id of a task in Previous."),
    Column("need", CellKind.ID, "The skill that was used."),
    Column("resource", CellKind.ID, "The id of the person or machine."),
    Column("starts_at", CellKind.INSTANT, "When the stint was to start.", "starts, start"),
    Column("ends_at", CellKind.INSTANT, "When it was to end.", "ends, end"),
), since=2)  # fmt: skip

METADATA = Layout("Metadata", "", "Values of your own. They are kept, and have no effect on a schedule.", (
    *model.METADATA.columns[:2],
    replace(_ORDER, help="An id, if the value belongs to an order."),
))  # fmt: skip

PRODUCTS = Layout("Products", "", "One row for each model. Its parts are on the sheets that follow.", (
    replace(_ID, also="product id, product"),
    Column("file", CellKind.TEXT, "Blank, unless the model is in another file: its path from this workbook's "
           "folder, or example:hub. Then fill in nothing else for it.", "path"),
    *(column for column in model.SETTING_ROWS if column.key != "workbook_version"),
    Column("bays", CellKind.REFERENCES, "The bays of its orders that name none. Blank is all.",
           refers_to="bay", since=2),
))  # fmt: skip

TABLES = (
    SETTINGS, ORDERS, PROGRESS, MATERIAL, FIXED_STARTS, EXTRA_TASKS, RESOURCES, SHIFTS, EXTRA_SHIFTS, OUTAGES,
    HOLIDAYS, BAYS, PLANS, PREVIOUS, PREVIOUS_STINTS, METADATA, PRODUCTS,
)  # fmt: skip

PRODUCT = Column("product", CellKind.REFERENCE, "An id from Products.", "product id", "product")
_NOT_USED = "The product's own, for a single plan. A schedule does not use them."
_RENAMED = {
    model.SHIFTS: ("Product shifts", _NOT_USED),
    model.HOLIDAYS: ("Product holidays", _NOT_USED),
    model.METADATA: ("Product metadata", model.METADATA.purpose),
}


def _of_all_products(table: Layout) -> Layout:
    """A sheet of a model's workbook as a shop has it, with a first column for the product."""
    title, purpose = _RENAMED.get(table, (table.title, table.purpose))
    columns = [
        replace(column, help=column.help.replace("of Settings", "of the product")) for column in table.columns
    ]
    if table is model.COMPONENTS:  # what a schedule uses comes first
        columns.sort(
            key=lambda column: column.key not in ("id", "name", "time", "after") and column.since == 1
        )
    return Layout(title, "", purpose, (PRODUCT, *columns))


# Each sheet of a model's workbook, with the rows of every product on it. The first three are always written.
ALWAYS_WRITTEN = (model.COMPONENTS, model.CHECKS, model.STATIONS)
PRODUCT_TABLES = {
    table: _of_all_products(table)
    for table in (*ALWAYS_WRITTEN, *model.WRITTEN_TABLES)
    if table is not model.SETTINGS
}

INSTRUCTIONS = Instructions("hubasp shop", "From here to a schedule", (
    ("1. Fill in", "Start with Orders, Resources and Shifts, then Products and their Components."),
    ("2. Save", "Keep the format Excel 2007-365 (.xlsx)."),
    ("3. Check", "hubasp check FILE.xlsx says what it understood, and names the cell of each fault."),
    ("4. Schedule", "hubasp schedule FILE.xlsx prints when each order is done, and why any is late."),
    ("5. Keep it current", "Move start in Settings, and bring Progress, Material and Outages up to date."),
), (
    ("Dates", "In plant time, such as 2027-03-15 06:00. A date alone is 00:00, when that day begins."),
    ("Clock changes", "When the clocks go back, an hour comes twice, and a date cell means the first. For "
                      "the second, add the offset: 2027-10-31 02:30+01:00"),
    ("Times", "A number in the product's time_unit, a duration such as 1:30:00, or text such as 90 min."),
    *CELL_TIPS,
))  # fmt: skip
