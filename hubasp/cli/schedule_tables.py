"""A schedule as a planner reads it: what is late and why, and then the rest."""

from collections import Counter, defaultdict

from rich.console import Console

from hubasp.cli.shop_check import member_label
from hubasp.cli.terminal import MOST_ROWS, open_console, print_list, print_rows, print_table, say
from hubasp.reports.charts.schedule_view import ScheduleView
from hubasp.reports.wording import counted, format_duration, format_number
from hubasp.shop.checker.objectives import ranked_objectives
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
    _print_fixed(console, view)
    _print_moves(console, view)
    _print_tasks(console, view)
    _print_resources(console, shop, schedule)

    console.print()
    names = ranked_objectives(view.timetable.workload, request.objectives)
    values = (f"{name} {format_number(round(schedule.objectives[name], 2))} h" for name in names)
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
        awaited = listing(dict.fromkeys((*order.after, *order.fed_by.values())), most=4)
        table.append([row.id, order.product, row.bay or "", awaited, *times, late])
    headings = ["Order", "Product", "Bay", "Waits for", "Starts", "Finishes", "Due", "Late"]
    used = [column for column in range(len(headings)) if any(row[column] for row in table)]
    print_table(
        console,
        f"Orders (times in {shop.calendar.timezone})",
        [headings[column] for column in used],
        (([row[column] for column in used], "red" if row[-1] else "") for row in table),
        text_columns=range(len(used)),
    )


def _print_fixed(console: Console, view: ScheduleView) -> None:
    """Print the fixed starts, the worst slip first. A frozen task is among them only if it has slipped."""
    rows = []
    for task, start, slip, _ in view.fixed_starts:
        if slip or not task.frozen:
            late = format_duration(slip, days=True) if slip else "none"
            rows.append([task.order.id, task.name, view.when(task.fixed), view.when(start), late])
    print_rows(console, "Fixed starts", ["Order", "Task", "Fixed at", "Starts", "Slip"], rows, range(5))


def _print_resources(console: Console, shop: Shop, schedule: Schedule) -> None:
    """Print how busy the resources that are a count are, and then each member with the skills used."""
    tasks, needs = Counter[str](), defaultdict[str, dict[str, None]](dict)
    for task in schedule.tasks:
        tasks.update({stint.resource for stint in task.assigned})
        for stint in task.assigned:
            needs[stint.resource][stint.need] = None
    pools, members = [], []
    for use in schedule.resources:
        resource, used = shop.resource_by_id[use.id], f"{use.utilisation:.0%}"
        if resource.is_member:
            skills = ", ".join(need for need in needs[use.id] if need != use.id)
            members.append([member_label(resource), skills, f"{tasks[use.id]:,}", used])
        else:
            pools.append([resource.label, used])
    print_rows(console, "Resources", ["Resource", "Used"], pools, [0])
    print_rows(console, "People and machines", ["Member", "Works as", "Tasks", "Used"], members, [0, 1])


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
        headings = ["Order", "Task", "Starts", "Ends"]
        if view.shop.members_with:
            headings.append("Who")
            for row, (_, task) in zip(rows, tasks, strict=True):
                row.append(", ".join(dict.fromkeys(stint.resource for stint in task.assigned)))
        print_rows(console, "Tasks", headings, rows, range(5))
