"""`hubasp convert`"""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import click

from hubasp.cli.model_options import SHOP_ITSELF, Given, takes_model_or_shop
from hubasp.formats.json_text import format_json
from hubasp.model import Model, dump_model
from hubasp.plans.analysis import missing_data
from hubasp.reports.wording import counted, visible
from hubasp.validation.errors import InputError, show

if TYPE_CHECKING:
    from hubasp.shop.types import Shop


class _Converted(NamedTuple):
    content: bytes
    warnings: Sequence[str]
    size: str
    source: str  # as a refusal to write over it names it


@click.command(short_help="Write a model or a shop as JSON, or as a workbook to fill in.")
@takes_model_or_shop
@click.argument("out", type=click.Path(dir_okay=False, readable=False, allow_dash=True, path_type=Path))
def convert(given: Given, out: Path) -> None:
    """Write MODEL, in any readable format, to OUT: a .json or .xlsx file, or - for JSON on standard output.

    A shop in place of MODEL is written with all its products in it.
    For a workbook to start from, run: hubasp convert example:hub my-model.xlsx
    """
    as_workbook = out.suffix.lower() == ".xlsx"
    if not (as_workbook or out.suffix.lower() == ".json" or str(out) == "-"):
        raise InputError(
            f"{show(str(out), 200)} has no known ending; use .json or .xlsx, or - for standard output"
        )
    value = given.value
    content, warnings, size, itself = (
        _model(value, as_workbook) if isinstance(value, Model) else _shop(value, as_workbook)
    )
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


def _model(model: Model, as_workbook: bool) -> _Converted:
    if as_workbook:
        from hubasp.formats.workbook import write_workbook  # late, since it is slow to import

        content = write_workbook(model)
    else:
        content = format_json(dump_model(model)).encode()
    warnings = (*model.warnings, *missing_data(model, model.objectives))
    return _Converted(content, warnings, counted(len(model.components), "component"), "the model itself")


def _shop(shop: "Shop", as_workbook: bool) -> _Converted:
    from hubasp.shop.document import dump_shop  # late, since a model never needs these
    from hubasp.shop.document.warnings import shop_warnings
    from hubasp.shop.formats.workbook.writer import write_shop_workbook
    from hubasp.shop.workload import Workload

    content = write_shop_workbook(shop) if as_workbook else format_json(dump_shop(shop)).encode()
    return _Converted(content, shop_warnings(Workload(shop)), counted(len(shop.orders), "order"), SHOP_ITSELF)
