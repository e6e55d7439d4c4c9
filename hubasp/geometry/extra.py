"""The libraries of the extra `hubasp[cad]`."""

from hubasp.validation.errors import InputError


def missing(library: str, files: str) -> InputError:
    return InputError(f'reading {files} needs {library}; install it with: pip install "hubasp[cad]"')
