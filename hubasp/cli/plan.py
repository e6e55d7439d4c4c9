"""`hubasp plan`"""

from pathlib import Path
from typing import Any

import click

from hubasp.cli import EXIT_NO_PLAN
from hubasp.cli.cad_option import takes_cad, with_cad
from hubasp.cli.export_targets import FORMATS, export_targets, takes_exports
from hubasp.cli.model_options import takes_model
from hubasp.cli.progress_bar import ProgressBar
from hubasp.cli.request_options import takes_request
from hubasp.cli.result_tables import print_result, print_result_json
from hubasp.model import Model
from hubasp.plans.request import Request, dump_request, parse_request
from hubasp.plans.result import Progress, Result, Solution
from hubasp.reports.wording import counted, describe_outcome, visible
from hubasp.solvers.solve import solve
from hubasp.validation.errors import InputError


@click.command(short_help="Find the best plans for a model.")
@takes_model
@takes_request
@click.option("--threads", type=int, metavar="N", help="Threads to search on.  [default: all cores]")
@click.option("--json", "as_json", is_flag=True, help="Print the whole result as JSON.")
@click.option(
    "--solution",
    "number",
    type=click.IntRange(min=1),
    metavar="N",
    help="The plan to show and export.  [default: the recommended]",
)
@takes_exports("plan", FORMATS)
@takes_cad
@click.option("--reference", metavar="TEXT", help="Your order number, for the exports.")
def plan(
    model: Model,
    request: dict[str, Any],
    threads: int | None,
    as_json: bool,
    number: int | None,
    paths: tuple[Path, ...],
    format_: str | None,
    cad: Path | None,
    reference: str | None,
) -> None:
    """Find the plans for MODEL that no other plan beats, and recommend one.

    Flags that take lists or pairs take JSON too. Ctrl-C ends the search with the best plans so far.
    The exit status is 0 with a plan, 1 with none,
    2 on bad input, and 130 after Ctrl-C during compiling.
    """
    context = click.get_current_context()
    settled = parse_request(model, request)
    sources = [context.params["model"], *context.params["further"], *filter(None, [cad])]
    targets = export_targets(paths, format_, sources)
    if cad:
        model = with_cad(model, cad, targets, context.params["encoding"])
    result = _search(model, settled, threads)
    solution, written = None, []
    try:
        if solution := _chosen(result, number):
            for target in targets:
                target.write(model, settled, result, solution, reference)
                written.append(f"Wrote plan {solution.number} to {target.path} ({target.format}).")
    finally:  # a failed export must not lose the search, nor a closed pipe the exports
        if as_json:
            print_result_json(result)
        else:
            print_result(model, result, solution, dated="start" in request)
        for line in written:
            click.echo(visible(line), err=True)
    if not solution:
        if as_json:
            click.echo(describe_outcome(result), err=True)
        context.exit(EXIT_NO_PLAN)


def _search(model: Model, request: Request, threads: int | None) -> Result:
    """Solve the model under a progress bar, which Ctrl-C can stop."""
    from hubasp.solvers.auto import compiling_proof_beside  # late, so that `--help` never waits for Numba

    bar = ProgressBar()

    def show(progress: Progress) -> None:
        bar.show(progress.fraction, progress.evaluations, progress.solutions, compiling=progress.compiling)

    with compiling_proof_beside(model, request, threads):
        return bar.search(solve, model, threads=threads, on_progress=show, **dump_request(request))


def _chosen(result: Result, number: int | None) -> Solution | None:
    """Pick the solution with this number, or else the recommended one. Return None if there is no plan."""
    if not result.recommended:
        return None
    count = len(result.solutions)
    if number and number > count:
        raise InputError(
            f"--solution: there is no plan {number} among {counted(count, 'plan')}; use {count} or less"
        )
    return result.solutions[(number or result.recommended) - 1]
