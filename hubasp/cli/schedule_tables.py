"""A schedule as a planner reads it: what is late and why, and then the rest."""

from rich.console import Console

from hubasp.cli.terminal import MOST_ROWS, open_console, print_list, print_rows, print_table, say
from hubasp.reports.charts.schedule_view import ScheduleView
from hubasp.reports.wording import counted, format_duration, format_number
from hubasp.shop.request import ScheduleRequest
from hubasp.shop.result import Schedule
from hubasp.shop.types import Shop
from hubasp.validation.errors import listing

_MOST_EXPLAINED = 20
_OUTCOMES = {
    "optimal": "Proven: no schedule is better in these objectives.",
    "feasible": "The schedule keeps every rule; a longer search may find a better one.",
}


def print_schedule(shop: Shop, request: ScheduleRequest, schedule: Schedule) -> None:
    """Print the late orders with their reasons, then the tables, the objectives and the warnings."""
    console, view = open_console(), ScheduleView(shop, schedule)
    if shop.name:
        say(console, shop.name, "bold")
    say(console, f"{view.headline}.", "bold red" if view.delays else "bold")
    for delay in view.delays[:_MOST_EXPLAINED]:
        print_list(console, delay.headline, delay.sentences)
    if more := view.delays[_MOST_EXPLAINED:]:
        console.print()
        say(
            console, f"--export report.html says why for the other {counted(len(more), 'late order')}.", "dim"
        )
    _print_orders(console, view)
    _print_moves(console, view)
    _print_tasks(console, view)
    rows = [[shop.resource_by_id[use.id].label, f"{use.utilisation:.0%}"] for use in schedule.resources]
    print_rows(console, "Resources", ["Resource", "Used"], rows, [0])

    console.print()
    values = (f"{name} {format_number(round(schedule.objectives[name], 2))} h" for name in request.objectives)
    say(console, f"Objectives: {', '.join(values)}")
    say(console, _OUTCOMES[schedule.outcome])
    say(console, f"seed {schedule.seed}, {schedule.seconds:.1f} s", "dim")
    if len(schedule.tasks) > MOST_ROWS:
        say(
            console,
            f"For all {len(schedule.tasks):,} tasks, add --export report.html or --export schedule.xlsx.",
            "dim",
        )
    print_list(console, "Warnings", schedule.warnings, "bold yellow")


def _print_orders(console: Console, view: ScheduleView) -> None:
    """Print a table of the orders, the latest first, without the columns that are empty."""
    shop, table = view.shop, []
    for row in sorted(view.schedule.orders, key=lambda row: (-row.late_hours, row.ends_at)):
        order, delay = shop.order_by_id[row.id], view.delay_of.get(row.id)
        late = format_duration(delay.seconds, days=True) if delay else ""
        due = view.when(order.due) if order.due else ""
        times = view.when(row.starts_at), view.when(row.ends_at), due
        table.append([row.id, order.product, row.bay or "", *times, late])
    headings = ["Order", "Product", "Bay", "Starts", "Finishes", "Due", "Late"]
    used = [column for column in range(len(headings)) if any(row[column] for row in table)]
    print_table(
        console,
        f"Orders (times in {shop.calendar.timezone})",
        [headings[column] for column in used],
        (([row[column] for column in used], "red" if row[-1] else "") for row in table),
        text_columns=range(len(used)),
    )


def _print_moves(console: Console, view: ScheduleView) -> None:
    """Print which orders have moved against the previous schedule, if there is one."""
    if not view.shop.previous:
        return
    rows = [
        [move.order.id, f"{move.moved} of {move.compared}", view.shift(move.last_shift), move.old_bay or ""]
        for move in view.moves
    ]
    headings = ["Order", "Tasks moved", "Its last task starts", "Bay before"]
    print_rows(console, "Against the previous schedule", headings, rows, range(4))
    if not rows:
        console.print()
        say(console, "No task has moved against the previous schedule.")
    if new := view.new_orders:
        say(console, f"New since then: {listing(new)}")


def _print_tasks(console: Console, view: ScheduleView) -> None:
    """Print the tasks of a small shop. Those of a larger one would push the late orders off the screen."""
    if len(view.schedule.tasks) <= MOST_ROWS:
        starts = ((task.starts_at, task) for task in view.schedule.tasks if task.starts_at)
        tasks = sorted(starts, key=lambda pair: pair[0])
        rows = [[task.order, task.name, view.when(start), view.when(task.ends_at)] for start, task in tasks]
        print_rows(console, "Tasks", ["Order", "Task", "Starts", "Ends"], rows, range(4))
