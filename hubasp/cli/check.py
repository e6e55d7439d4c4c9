"""`hubasp check`"""

from collections.abc import Iterable
from typing import Any

import click
from rich.console import Console

from hubasp.cli.model_options import Given, takes_model_or_shop
from hubasp.cli.terminal import open_console, print_json, print_list, print_rows, say
from hubasp.formats.reading import Reading
from hubasp.model import Model
from hubasp.model.weights import WEIGHTS, Weight
from hubasp.plans.analysis import analyse
from hubasp.reports.wording import OBJECTIVE_LABELS, counted, format_column, format_number, format_value
from hubasp.validation.errors import listing

_NOUNS = {
    "components": "component",
    "stations": "station",
    "precedence_pairs": "precedence pair",
    "connections": "connection",
    "parallel_groups": "parallel group",
    "checks": "check",
}
_SHORT = {"connections": "Connect.", "geometry": "Geom.", "regularity": "Regul.", "criticality": "Critic."}
_SOURCES = dict(zip(WEIGHTS, ("Touches", "kg", "m³", "Zone", "Shape", "Key process"), strict=True))
_MOST_NAMES = 20


@click.command(short_help="Validate a model or a shop, and say what was understood.")
@takes_model_or_shop
@click.option("--json", "as_json", is_flag=True, help="Print the whole analysis as JSON.")
def check(given: Given, as_json: bool) -> None:
    """Validate MODEL, and show how it was read, its precedence levels, weights, key processes and warnings.

    For a shop in place of MODEL, show its calendar, orders, resources and warnings.
    The exit status is 0 for a valid file, also with warnings, and 2 on bad input.
    """
    model, reading = given.value, given.reading
    if not isinstance(model, Model):
        from hubasp.cli.shop_check import check_shop  # a model never needs it

        check_shop(model, as_json)
        return
    analysis = analyse(model)
    if as_json:
        print_json(analysis | ({"reading": reading.to_list()} if reading.sheets else {}))
        return
    console = open_console()
    _print_summary(console, model, analysis)
    _print_reading(console, reading)
    levels = [[str(number), _names(model, ids)] for number, ids in enumerate(analysis["levels"], 1)]
    if _has_precedence(model, analysis):
        print_rows(console, "Precedence levels", ["Level", "Components"], levels, [1])
    _print_shop_fields(console, model, analysis)
    _print_weights(console, model)
    _print_losses(console, model, analysis["losses"])
    print_list(console, "Warnings", analysis["warnings"], "bold yellow")


def _has_precedence(model: Model, analysis: dict[str, Any]) -> bool:
    """Whether precedence levels are worth showing. They are not if geometry alone gives the order."""
    return bool(analysis["counts"]["precedence_pairs"]) or not model.has_approaches


def _print_summary(console: Console, model: Model, analysis: dict[str, Any]) -> None:
    """Print the model's sizes, its objectives, and which components go first and last."""
    counts = analysis["counts"]
    say(console, f"{model.name or 'The model'} is valid.", "bold")
    sizes = (counted(counts[key], noun) for key, noun in _NOUNS.items() if counts[key])
    say(console, f"It has {listing(sizes)}.")
    if analysis["total_time"]:
        say(console, f"Work: {format_number(analysis['total_time'])} {model.time_unit} in all")
    if geometry := analysis.get("geometry"):
        sides = dict.fromkeys(side for by_side in geometry["blockers"].values() for side in by_side)
        if sides:
            some = counted(len(geometry["blockers"]), "component")
            say(console, f"Approaches: for {some}, from {listing(sides)}")
        if geometry["connected"]:
            say(console, "Connected: each component but the first must touch one that is on")
    say(console, f"Objectives: {', '.join(model.objectives)}")
    if _has_precedence(model, analysis):
        say(console, f"First: {_names(model, analysis['first'])}")
        say(console, f"Last: {_names(model, analysis['last'])}")
    if scores := (analysis["current_plan"] or {}).get("objectives"):
        values = (
            f"{OBJECTIVE_LABELS[name].lower()} {format_value(model, name, scores[name])}"
            for name in model.objectives
        )
        say(console, f"Current plan: {', '.join(values)}")


def _print_reading(console: Console, reading: Reading) -> None:
    """Print what each sheet and column was read as, and which rows were left out."""
    if len(reading.sheets) > 1 or any(not sheet.columns for sheet in reading.sheets):
        rows = [[sheet.name, sheet.role or "not read", sheet.why] for sheet in reading.sheets]
        print_rows(console, "Sheets", ["Sheet", "Read as", "Why"], rows, range(3))
    for sheet in (sheet for sheet in reading.sheets if sheet.first_rows):
        # A column that is headed by its field's own name, and has no unit, needs no explaining.
        if sheet.role == "components" or any(column.heading != column.role for column in sheet.columns):
            rows = [
                [column.letter, column.heading, column.role or "", column.unit or "", column.why]
                for column in sheet.columns
            ]
            headings = ["Column", "Heading", "Read as", "Unit", "Why"]
            print_rows(console, f"Columns of {sheet.name}", headings, rows, range(5))
        if rows := [[str(row.row), row.text, row.why] for row in sheet.left_out]:
            print_rows(console, f"Rows left out of {sheet.name}", ["Row", "Text", "Why"], rows, [1, 2])


def _print_weights(console: Console, model: Model) -> None:
    """Print each component's weights, and the facts from which they were derived."""
    parts, weights = model.components, model.weights
    names = [name for name in WEIGHTS if name in weights[parts[0].id]]
    if not names:
        return
    derived = [name for name in names if any(name not in part.weights for part in parts)]
    columns = [[by_name[name].value for by_name in weights.values()] for name in names]
    columns.append(list(model.total_weight.values()))
    rows = [[part.label, *row] for part, *row in zip(parts, *map(format_column, columns), strict=True)]
    headings = ["Component", *(_SHORT.get(name, name.capitalize()) for name in names), "Sum"]
    print_rows(console, "Weights" if derived else "Weights, all given in the file", headings, rows, [0])
    if derived:
        rows = [[part.label, *(_fact(weights[part.id][name]) for name in derived)] for part in parts]
        headings = ["Component", *(_SOURCES[name] for name in derived)]
        words = [index for index, heading in enumerate(headings) if heading not in ("Touches", "kg", "m³")]
        print_rows(console, "Where the weights come from", headings, rows, words)


def _fact(weight: Weight) -> str:
    """The source without the words that its column's heading has, so that the table fits a terminal."""
    if weight.source.startswith("key process "):
        return weight.source.removeprefix("key process ")
    return "" if weight.source == "no key process" else weight.source.split()[0]


def _print_losses(console: Console, model: Model, losses: list[dict[str, Any]]) -> None:
    """Print each process's quality loss, and mark the key processes."""
    amounts = format_column([float(f"{process['loss']:.4g}") for process in losses])
    rows = [
        [
            process["name"] or process["id"],
            _names(model, filter(None, [process["component"]])),
            amount,
            f"{process['degree']:.3f}",
            "key" if process["key"] else "",
        ]
        for process, amount in zip(losses, amounts, strict=True)
    ]
    headings = ["Process", "Component", "Loss", "Degree", ""]
    print_rows(console, "Quality loss and key processes", headings, rows, [0, 1, 4])


def _print_shop_fields(console: Console, model: Model, analysis: dict[str, Any]) -> None:
    """Print the needs, waits and breaks of the tasks and stations that have any."""
    rows = [
        [
            entry["name"] + " (station)" * (entry["kind"] == "station"),
            ", ".join(f"{id_}: {count}" for id_, count in entry.get("needs", {}).items()),
            format_number(entry["wait"]) if "wait" in entry else "",
            "yes" * entry.get("unbroken", False),
            _names(model, entry.get("before", ())),
            "yes" * entry.get("unattended", False),
        ]
        for entry in analysis.get("shop_fields", ())
    ]
    headings = ["Task", "Needs", f"Wait ({model.time_unit})", "Unbroken", "Before"]
    if any(row[-1] for row in rows):
        headings.append("Unattended")
    rows = [row[: len(headings)] for row in rows]
    print_rows(console, "Needs, waits and breaks", headings, rows, [0, 1, 3, 4, 5])


def _names(model: Model, ids: Iterable[str]) -> str:
    """The components' names, with commas alone, since a name may have an "and" in it."""
    names = [model.component_by_id[id_].label for id_ in ids]
    more = f" and {len(names) - _MOST_NAMES:,} more" if len(names) > _MOST_NAMES else ""
    return ", ".join(names[:_MOST_NAMES]) + more
