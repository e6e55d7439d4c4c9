"""`hubasp schedule`"""

from dataclasses import replace
from pathlib import Path
from typing import Any, BinaryIO

import click

from hubasp.cli.export_targets import SCHEDULE_FORMATS, export_targets, takes_exports
from hubasp.cli.flag_values import file_name, read_json_object
from hubasp.cli.model_options import ENCODING, FILE
from hubasp.cli.progress_bar import ProgressBar
from hubasp.cli.request_options import takes_plain_request
from hubasp.cli.terminal import print_json
from hubasp.formats.document_builder import in_file
from hubasp.formats.options import Caller
from hubasp.reports.wording import format_number, visible
from hubasp.shop.request import FIELDS, ScheduleRequest, dump_schedule_request, parse_schedule_request
from hubasp.shop.result import Schedule, ScheduleProgress
from hubasp.shop.types import Shop, with_start
from hubasp.validation.errors import InputError


@click.command(short_help="Schedule all orders of a shop on its bays, crews and cranes.")
@click.argument("file", metavar="SHOP", type=FILE)
@takes_plain_request(FIELDS)
@click.option(
    "--previous",
    type=click.File("rb"),
    metavar="FILE",
    help="An earlier schedule as JSON, to stay close to. It replaces the shop's own.",
)
@click.option("--threads", type=int, metavar="N", help="Threads to search on.  [default: all cores]")
@click.option("--json", "as_json", is_flag=True, help="Print the whole result as JSON.")
@takes_exports("schedule", SCHEDULE_FORMATS)
@click.option("--reference", metavar="TEXT", help="Your name for this schedule, for the exports.")
@click.option("--encoding", **ENCODING)
def schedule(
    file: Path,
    request: dict[str, Any],
    previous: BinaryIO | None,
    threads: int | None,
    as_json: bool,
    paths: tuple[Path, ...],
    format_: str | None,
    reference: str | None,
    encoding: str | None,
) -> None:
    """Find when every task of SHOP is done, and say which orders are late and why.

    SHOP is JSON, a workbook, a PSPLIB .sm or MPLIB .rcmp file, example:plant or example:crew.
    Ctrl-C ends the search with the best schedule so far. The exit status is 0 with a schedule,
    also if orders are late, 2 on bad input, and 130 after Ctrl-C during compiling.
    """
    # Imported late, so that `--help` never waits for NumPy.
    from hubasp.cli.schedule_tables import print_schedule
    from hubasp.shop.formats import open_shop

    shop, sources = open_shop(file, Caller.COMMAND_LINE, encoding)
    shop = with_start(_with_previous_in(previous, shop) if previous else shop)
    settled = parse_schedule_request(shop, request)
    targets = export_targets(paths, format_, sources, SCHEDULE_FORMATS)
    result, written = _search(shop, settled, threads), []
    try:
        for target in targets:
            target.write_schedule(shop, result, reference)
            written.append(f"Wrote the schedule to {target.path} ({target.format}).")
    finally:  # a failed export must not lose the search, nor a closed pipe the exports
        if as_json:
            print_json(result.to_dict())
        else:
            print_schedule(shop, settled, result)
        for line in written:
            click.echo(visible(line), err=True)


def _with_previous_in(file: BinaryIO, shop: Shop) -> Shop:
    """The shop with the file as its `previous`. The file has a result, or the service's list of tasks."""
    from hubasp.shop.document import with_previous

    document = read_json_object(file)
    if "tasks" not in document and "items" not in document:
        raise InputError(
            f"--previous: {file_name(file)} has no `tasks`; give the JSON that `hubasp schedule` writes"
        )
    try:
        return with_previous(shop, {"tasks": document.get("items")} | document)
    except InputError as error:
        faults = (replace(fault, path=fault.path[1:]) for fault in error.faults)
        raise InputError(in_file(fault, file_name(file)) for fault in faults) from None


def _search(shop: Shop, request: ScheduleRequest, threads: int | None) -> Schedule:
    """Schedule the shop under a progress bar."""
    from hubasp.shop.schedule import schedule as schedule_shop

    bar = ProgressBar("Scheduling", "scheduled")

    def show(progress: ScheduleProgress) -> None:
        """Show the progress, and as many objectives as fit on the line."""
        best = (f"{name} {format_number(value)} h" for name, value in [*progress.objectives.items()][:2])
        bar.describe(progress.fraction, ", ".join(best), compiling=progress.compiling)

    return bar.search(
        schedule_shop, shop, threads=threads, on_progress=show, **dump_schedule_request(request)
    )
