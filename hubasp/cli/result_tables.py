"""A result as tables that a person can read."""

import sys
from collections.abc import Iterator, Sequence
from datetime import datetime

import click
from rich.console import Console

from hubasp.cli.terminal import open_console, print_json, print_list, print_table, say
from hubasp.model import Model, Plan
from hubasp.model.types import Calendar
from hubasp.plans.result import ADOPTED, Json, Result, Solution, result_json
from hubasp.plans.steps import Step
from hubasp.reports.moves import ComponentMove, list_moves, summarise_moves
from hubasp.reports.wording import (
    counted,
    describe_outcome,
    format_column,
    is_only_an_order,
    name_baseline,
    objective_heading,
    summarise_gains,
)


def print_result(
    model: Model,
    result: Result,
    solution: Solution | None = None,
    *,
    dated: bool = False,
    baseline: Json | None = None,
) -> None:
    """Prints the front, the steps of `solution` or else of the recommended one, and what it gains.

    Steps show dates if the model has a calendar, or with `dated`. `baseline` is a stored plan's.
    """
    console = open_console()
    if model.name:
        say(console, model.name, "bold")
    say(console, describe_outcome(result), "" if result.solutions else "bold red")
    if result.algorithm != ADOPTED:
        effort = f"{counted(result.evaluations, 'evaluation')} in {result.seconds:.1f} s"
        say(console, f"{result.algorithm}, seed {result.seed}, {effort}", "dim")
    if result.recommended:
        shown = solution or result.solutions[result.recommended - 1]
        previous = shown._request.previous
        _print_front(console, model, result, previous is not None)
        title = f"Plan {shown.number}" + (", recommended" if shown.number == result.recommended else "")
        print_steps(console, model, title, shown.steps, dated=dated)
        if previous:
            moves = list_moves(model, previous, Plan(shown.sequence, shown.stations))
            _print_moved(console, moves, name_baseline(baseline))
        if summary := summarise_gains(model, result, shown):
            console.print()
            say(console, summary)
    print_list(console, "Conflicts", (conflict.message for conflict in result.conflicts), "bold red")
    print_list(console, "Warnings", result.warnings, "bold yellow")


def print_result_json(result: Result, **first: object) -> None:
    """Prints the result as JSON. A pipe gets each solution as soon as it is written."""
    if sys.stdout.isatty():
        print_json(first | result.to_dict())
    else:
        sys.stdout.writelines(result_json(result, first))
        click.echo()


def _print_front(console: Console, model: Model, result: Result, with_moved: bool) -> None:
    """Prints a row of values for each solution, and one for the model's current plan."""
    plans = [
        (
            f"{solution.number}{' *' * (solution.number == result.recommended)}",
            solution.objectives,
            "bold" if solution.number == result.recommended else "",
        )
        for solution in result.solutions
    ]
    if result.current_plan and result.current_plan.objectives:
        plans.append(("current", result.current_plan.objectives, "italic"))
    columns = [format_column([values[name] for _, values, _ in plans]) for name in result.objectives]
    headings = ["Plan", *(objective_heading(model, name) for name in result.objectives)]
    if with_moved:
        headings.append("Moved")
        columns.append([*(str(len(solution.moved)) for solution in result.solutions), ""][: len(plans)])
    print_table(
        console,
        "The front (lower is better; * is recommended)",
        headings,
        (([label, *cells], style) for (label, _, style), *cells in zip(plans, *columns, strict=True)),
        text_columns=[0],
    )


def _print_moved(console: Console, moves: list[ComponentMove], since: str) -> None:
    """Prints how many components moved since the plan that `since` names, and how each did."""
    title = f"{summarise_moves(moves)} from {since}"
    if not moves:
        console.print()
        say(console, f"{title}.")
    print_list(console, title, (f"{move.name}: {_describe_move(move)}" for move in moves))


def _describe_move(move: ComponentMove) -> str:
    """Says how a component's station and position changed."""
    old, new = move.before, move.after
    if not (old and new):
        return f"added at position {new.place}" if new else "removed"
    changes = [f"from {old.station} to {new.station}"] if old.station != new.station else []
    if old.place != new.place:
        changes.append(f"from position {old.place} to {new.place}")
    return ", and ".join(changes)


def print_steps(console: Console, model: Model, title: str, steps: Sequence[Step], *, dated: bool) -> None:
    """Prints a table of steps, with dates or in working time."""
    remaining = [step for step in steps if not step.done]
    dated = (dated or model.calendar != Calendar()) and all(step.ends_at for step in remaining)
    if dated:
        title += f" (times in {model.calendar.timezone})"
        headings = ["Starts", "Ends"]
        times = _dates(
            [instant for step in remaining for instant in (step.starts_at, step.ends_at) if instant]
        )
    else:
        headings = [f"Start ({model.time_unit})", f"End ({model.time_unit})"]
        times = format_column([time or 0.0 for step in remaining for time in (step.start, step.end)])
    texts = ["Component or check", "Station", *["From"] * model.has_approaches]
    if is_only_an_order(model) and len(remaining) == len(steps):
        headings = []
    headings = ["Step", *texts, *headings]
    rows = ((cells[: len(headings)], style) for cells, style in _step_rows(model, steps, iter(times)))
    print_table(console, title, headings, rows, text_columns=range(1, 1 + len(texts)))


def _dates(instants: Sequence[datetime]) -> list[str]:
    """Writes instants in plant time, with seconds only if one of them needs that."""
    timespec = "seconds" if any(instant.second for instant in instants) else "minutes"
    return [instant.replace(tzinfo=None).isoformat(" ", timespec) for instant in instants]


def _step_rows(model: Model, steps: Sequence[Step], times: Iterator[str]) -> Iterator[tuple[list[str], str]]:
    """Yields each step's cells and style. `times` has a start and an end for each that is not done."""
    for step in steps:
        station = "(check)" if step.station is None else model.station_by_id[step.station].label
        when = ["done", ""] if step.done else [next(times), next(times)]
        style = "dim" if step.done else "italic" if step.kind == "check" else ""
        yield (
            [str(step.step), step.name, station, *[step.direction or ""] * model.has_approaches, *when],
            style,
        )
