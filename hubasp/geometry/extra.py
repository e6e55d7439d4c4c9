"""The libraries of the extra `hubasp[cad]`."""

from hubasp.validation.errors import InputError


class MissingLibraryError(InputError):
    """It is no fault of any one file."""


def missing(library: str, files: str) -> MissingLibraryError:
    """The error that says how to install the `library` that these `files` need."""
    return MissingLibraryError(
        f"reading {files} needs {library}, of the extra hubasp[cad]; "
        'in the folder of hubasp, run: pip install ".[cad]"'
    )
