"""`hubasp convert`"""

from pathlib import Path

import click

from hubasp.cli.model_options import takes_model
from hubasp.formats.json_text import format_json
from hubasp.model import Model, dump_model
from hubasp.plans.analysis import missing_data
from hubasp.reports.wording import counted, visible
from hubasp.validation.errors import InputError, show


@click.command(short_help="Write a model as JSON, or as a workbook to fill in.")
@takes_model
@click.argument("out", type=click.Path(dir_okay=False, readable=False, allow_dash=True, path_type=Path))
def convert(model: Model, out: Path) -> None:
    """Write MODEL, in any readable format, to OUT: a .json or .xlsx file, or - for JSON on standard output.

    For a workbook to start from, run: hubasp convert example:hub my-model.xlsx
    """
    content = _content(model, out)
    for warning in (*model.warnings, *missing_data(model, model.objectives)):
        click.echo(f"Warning: {visible(warning)}", err=True)
    if str(out) == "-":
        click.echo(content, nl=False)
        return
    try:
        given = click.get_current_context().params
        if out.exists() and any(map(out.samefile, (given["model"], *given["further"]))):
            raise InputError(f"{show(str(out), 200)} is the model itself; choose another name")
        out.write_bytes(content)
    except OSError as error:
        raise InputError(f"{show(str(out), 200)} cannot be written: {error.strerror}") from None
    click.echo(visible(f"Wrote {counted(len(model.components), 'component')} to {out}."), err=True)


def _content(model: Model, out: Path) -> bytes:
    if out.suffix.lower() == ".xlsx":
        from hubasp.formats.workbook import write_workbook  # late, since it is slow to import

        return write_workbook(model)
    if out.suffix.lower() == ".json" or str(out) == "-":
        return format_json(dump_model(model)).encode()
    raise InputError(
        f"{show(str(out), 200)} has no known ending; use .json or .xlsx, or - for standard output"
    )
