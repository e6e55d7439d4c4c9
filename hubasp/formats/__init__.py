"""Readers and writers of files."""

from os import PathLike
from pathlib import Path

from hubasp.formats.json_text import parse_json
from hubasp.model import Model, parse_model


def load(
    path: str | PathLike[str],
    *,
    stations: int | None = None,
    matrix: str | None = None,
    encoding: str | None = None,
) -> Model:
    """Read a model from a file in any readable format."""
    file = Path(path)
    return read_model(file.read_bytes(), file.name, stations=stations, matrix=matrix, encoding=encoding)


def read_model(
    content: bytes,
    filename: str,
    *,
    stations: int | None = None,
    matrix: str | None = None,
    encoding: str | None = None,
) -> Model:
    return parse_model(parse_json(content, encoding))
