"""The libraries of the extra `hubasp[cad]`."""

from hubasp.validation.errors import InputError


class MissingLibraryError(InputError):
    """It is no fault of any one file."""


def missing(library: str, files: str) -> MissingLibraryError:
    return MissingLibraryError(
        f"reading {files} needs {library}, of the extra hubasp[cad]; "
        'in the folder of hubasp, run: pip install ".[cad]"'
    )
