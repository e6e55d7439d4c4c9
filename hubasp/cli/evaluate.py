"""`hubasp evaluate`"""

from collections.abc import Mapping
from dataclasses import replace
from typing import BinaryIO

import click
from rich.console import Console

from hubasp.cli.flag_values import read_json_object
from hubasp.cli.model_options import takes_model
from hubasp.cli.plan_file import read_plan
from hubasp.cli.result_tables import print_steps
from hubasp.cli.terminal import open_console, print_json, print_list, print_table, say
from hubasp.model import Model
from hubasp.model.types import OBJECTIVES
from hubasp.plans.evaluation import ByComponent, Evaluation, evaluate_document
from hubasp.reports.wording import OBJECTIVE_LABELS, Gain, counted, describe_gain, format_column, format_value
from hubasp.scoring.objectives import DECIMALS

# Broken by hand, so that six of them and a name fit 80 columns.
_NARROW_LABELS = {name: label.replace(" ", "\n") for name, label in OBJECTIVE_LABELS.items()} | {
    "assemblability": "Assembl-\nability",
    "changeover": "Change-\nover",
}


@click.command(short_help="Score a given plan, and say which rules it breaks.")
@takes_model
@click.argument("plan_file", metavar="PLAN.json", type=click.File("rb"))
@click.option("--completed", type=int, metavar="N", help="How many components at the start are already on.")
@click.option(
    "--start", metavar="TIME", help="When the remaining work begins.  [default: the file's, or now]"
)
@click.option(
    "--solution",
    "number",
    type=click.IntRange(min=1),
    metavar="N",
    help="Which plan of a whole result.  [default: the recommended]",
)
@click.option("--json", "as_json", is_flag=True, help="Print the evaluation as JSON.")
def evaluate(
    model: Model,
    plan_file: BinaryIO,
    completed: int | None,
    start: str | None,
    number: int | None,
    as_json: bool,
) -> None:
    """Score the plan in PLAN.json against MODEL, also if it breaks rules.

    The file holds {"sequence": [...], "stations": [...]}, or a solution or a whole result as
    `hubasp plan --json` prints it. `-` is standard input.
    """
    body = read_plan(read_json_object(plan_file), number)
    body |= {name: value for name, value in (("completed", completed), ("start", start)) if value is not None}
    evaluation = evaluate_document(model, body)
    evaluation = replace(evaluation, warnings=(*model.warnings, *evaluation.warnings))
    if as_json:
        print_json(evaluation.to_dict())
    else:
        _print_evaluation(model, evaluation, dated=start is not None)


def _print_evaluation(model: Model, evaluation: Evaluation, dated: bool) -> None:
    """Print a plan's steps, scores, violations and warnings. If `dated`, steps have dates."""
    console = open_console()
    if model.name:
        say(console, model.name, "bold")
    if evaluation.objectives is None:
        say(console, "The plan is not complete, so it cannot be scored.", "bold red")
    else:
        found = counted(len(evaluation.violations), "violation")
        say(console, f"The plan has {found}." if evaluation.violations else "The plan keeps every rule.")
        print_steps(console, model, "Steps", evaluation.steps, dated=dated)
        if evaluation.contributions:
            _print_by_component(console, model, "Each component's share", evaluation.contributions)
        if evaluation.difference_by_component:
            title = "Change from the current plan (+ is worse)"
            _print_by_component(console, model, title, evaluation.difference_by_component, signed=True)
        _print_totals(console, model, evaluation.objectives, evaluation.difference)
    violations = (f"{violation.rule}: {violation.message}" for violation in evaluation.violations)
    print_list(console, "Violations", violations, "bold red")
    print_list(console, "Warnings", evaluation.warnings, "bold yellow")


def _print_by_component(
    console: Console, model: Model, title: str, shares: ByComponent, *, signed: bool = False
) -> None:
    """Print a table with a row for each component and a column for each objective."""
    ids = list(dict.fromkeys(id_ for by_id in shares.values() for id_ in by_id))
    columns = [
        format_column([shares[name].get(id_, 0.0) for id_ in ids], signed=signed) for name in OBJECTIVES
    ]
    rows = zip((model.component_by_id[id_].label for id_ in ids), *columns, strict=True)
    if ids:
        headings = ["Component", *(_NARROW_LABELS[name] for name in OBJECTIVES)]
        print_table(console, title, headings, ((row, "") for row in rows), text_columns=[0])


def _print_totals(
    console: Console, model: Model, objectives: Mapping[str, float], difference: Mapping[str, float] | None
) -> None:
    """Print each objective's value, beside that of the current plan if there is one."""
    rows = []
    for name, value in objectives.items():
        row = [OBJECTIVE_LABELS[name], format_value(model, name, value)]
        if difference:
            gain = Gain(name, round(value - difference[name], DECIMALS), value)
            row += [format_value(model, name, gain.current), describe_gain(model, gain)]
        rows.append((row, "bold" if name in model.objectives else ""))
    headings = ["Objective", "This plan", *(["Current plan", "Difference"] if difference else [])]
    print_table(console, "Objectives (lower is better)", headings, rows, text_columns=[0, 3])
