"""`hubasp convert`"""

from pathlib import Path

import click

from hubasp.cli.model_options import SHOP_ITSELF, Given, takes_model_or_shop
from hubasp.formats.json_text import format_json
from hubasp.model import Model, dump_model
from hubasp.plans.analysis import missing_data
from hubasp.reports.wording import counted, visible
from hubasp.shop.document import dump_shop
from hubasp.shop.document.workability import shop_warnings
from hubasp.shop.types import Shop
from hubasp.shop.workload import Workload
from hubasp.validation.errors import InputError, show


@click.command(short_help="Write a model or a shop as JSON, or as a workbook to fill in.")
@takes_model_or_shop
@click.argument("out", type=click.Path(dir_okay=False, readable=False, allow_dash=True, path_type=Path))
def convert(given: Given, out: Path) -> None:
    """Write MODEL, in any readable format, to OUT: a .json or .xlsx file, or - for JSON on standard output.

    A shop in place of MODEL is written with all its products in it.
    For a workbook to start from, run: hubasp convert example:hub my-model.xlsx
    """
    value = given.value
    content = _content(value, out)
    if isinstance(value, Model):
        warnings = (*value.warnings, *missing_data(value, value.objectives))
        size, itself = counted(len(value.components), "component"), "the model itself"
    else:
        warnings = shop_warnings(Workload(value))
        size, itself = counted(len(value.orders), "order"), SHOP_ITSELF
    for warning in warnings:
        click.echo(f"Warning: {visible(warning)}", err=True)
    if str(out) == "-":
        click.echo(content, nl=False)
        return
    try:
        if out.exists() and any(map(out.samefile, given.files)):
            raise InputError(f"{show(str(out), 200)} is {itself}; choose another name")
        out.write_bytes(content)
    except OSError as error:
        raise InputError(f"{show(str(out), 200)} cannot be written: {error.strerror}") from None
    click.echo(visible(f"Wrote {size} to {out}."), err=True)


def _content(value: Model | Shop, out: Path) -> bytes:
    if out.suffix.lower() == ".xlsx":
        from hubasp.formats.workbook import write_workbook  # late, since they are slow to import
        from hubasp.shop.formats.workbook.writer import write_shop_workbook

        return write_workbook(value) if isinstance(value, Model) else write_shop_workbook(value)
    if out.suffix.lower() == ".json" or str(out) == "-":
        return format_json(dump_model(value) if isinstance(value, Model) else dump_shop(value)).encode()
    raise InputError(
        f"{show(str(out), 200)} has no known ending; use .json or .xlsx, or - for standard output"
    )
