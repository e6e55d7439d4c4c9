"""The libraries of the extra `hubasp[cad]`."""

from importlib.util import find_spec

from hubasp.validation.errors import InputError


def require(library: str, files: str) -> None:
    try:
        found = find_spec(library)
    except ImportError:
        found = None
    if not found:
        raise InputError(f'reading {files} needs {library}; install it with: pip install "hubasp[cad]"')
