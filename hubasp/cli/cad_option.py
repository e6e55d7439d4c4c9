"""`--cad`, which gives the report of a converted model its 3D view."""

from collections.abc import Sequence
from pathlib import Path

import click

from hubasp.cli.export_targets import ExportTarget
from hubasp.cli.model_options import FILE_OR_FOLDER
from hubasp.cli.progress_bar import reading_bar
from hubasp.formats.options import Options
from hubasp.formats.other_kinds import is_cad
from hubasp.model import Model
from hubasp.validation.errors import Fault, InputError, show

takes_cad = click.option(
    "--cad",
    type=FILE_OR_FOLDER,
    metavar="PATH",
    help="The CAD that MODEL was converted from, to show the plan in 3D in an .html export.",
)


def with_cad(model: Model, path: Path, targets: Sequence[ExportTarget], encoding: str | None) -> Model:
    """The model with the shapes of the CAD at `path`, which only an HTML export can show."""
    if model.meshes:
        raise InputError("--cad: the model is itself CAD, so its report has a 3D view already; drop --cad")
    if all(target.format != "html" for target in targets):
        raise InputError("--cad: only a report shows the shapes; add --export report.html, or drop --cad")
    if not is_cad(path):
        raise InputError(
            f"--cad: {show(str(path), 200)} is not CAD that hubasp reads; "
            "give a STEP assembly, a GLB scene, or a folder of STL or OBJ files"
        )
    from hubasp.formats.cad_meshes import with_meshes  # other plans never wait for the geometry

    try:
        with reading_bar() as tell:
            return with_meshes(model, path, Options(encoding=encoding), tell)
    except InputError as error:
        raise InputError(Fault((), str(fault), "--cad") for fault in error.faults) from None
