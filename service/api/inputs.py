"""Reading a request's query, headers and body."""

import re
from collections.abc import Mapping
from typing import Any

from flask import request
from marshmallow import Schema, fields

from hubasp.formats import read_model
from hubasp.formats.json_text import parse_json
from hubasp.model import Model, parse_model
from hubasp.validation.errors import Fault, InputError, raise_faults, show
from hubasp.validation.fields import Choice, StrictSchema, Text, Whole, load_with_faults
from hubasp.validation.limits import MAX_STATIONS

IDEMPOTENCY_KEY = {"Idempotency-Key": "A retry with the same value and body gets the first answer again."}
_MAX_IDEMPOTENCY_KEY = 255


class UploadOptionsSchema(StrictSchema):
    stations = Whole(1, MAX_STATIONS, metadata={"description": "How many, for a line-balancing file."})
    matrix = Choice(["row-first", "column-first"], metadata={"description": "Which side goes on first."})
    encoding = Text(100, metadata={"description": "Of a text file, such as cp1252."})


class UploadSchema(UploadOptionsSchema):
    file = fields.Raw(required=True, metadata={"type": "string", "format": "binary"})


def read_query(schema: Schema) -> dict[str, Any]:
    raise_faults(
        Fault((name,), "this is given more than once; give one value")
        for name, values in request.args.lists()
        if len(values) > 1
    )
    return _load_texts(schema, request.args)


def read_json() -> Any:
    if not (content := request.get_data(cache=False)):
        raise InputError("the body is empty; send a JSON object")
    return parse_json(content)


def read_model_body() -> Model:
    if request.mimetype != "multipart/form-data":
        return parse_model(read_json())
    files = request.files.getlist("file")
    if len(files) != 1:
        raise InputError([Fault(("file",), "send one file in this field, as `curl -F file=@hub.xlsx` does")])
    options = _load_texts(UploadOptionsSchema(), {name: text for name, text in request.form.items() if text})
    return read_model(files[0].read(), files[0].filename or "", **options)


def read_idempotency_key() -> str | None:
    if (given := request.headers.get("Idempotency-Key")) is None:
        return None
    quoted = re.fullmatch(r'"(.*)"', given.strip())
    value = re.sub(r"\\(.)", r"\1", quoted[1]) if quoted else given.strip()
    if not (0 < len(value) <= _MAX_IDEMPOTENCY_KEY and value.isascii() and value.isprintable()):
        message = (
            f"{show(value)} will not do; use 1 to {_MAX_IDEMPOTENCY_KEY} ASCII characters, such as a UUID"
        )
        raise InputError([Fault((), message, "Idempotency-Key")])
    return value


def read_if_match() -> set[int] | None:
    """The versions that the caller will have replaced; None for any."""
    tags = [tag.strip() for tag in request.headers.get("If-Match", "*").split(",")]
    if "*" in tags:
        return None
    return {int(version[1]) for tag in tags if (version := re.fullmatch(r'"?([0-9]{1,9})"?', tag))}


def _load_texts(schema: Schema, texts: Mapping[str, str]) -> dict[str, Any]:
    loaded, faults = load_with_faults(
        schema, {name: _typed(schema.fields.get(name), text) for name, text in texts.items()}
    )
    raise_faults(faults)
    return dict(loaded)


def _typed(field: object, text: str) -> object:
    """A query has only text. What is not turned into its type here is refused by its field."""
    if isinstance(field, fields.Integer) and re.fullmatch(r"-?[0-9]{1,100}", text):
        return int(text)
    if isinstance(field, fields.Boolean):
        return {"true": True, "false": False}.get(text.lower(), text)
    if isinstance(field, fields.DateTime):  # the + of an offset arrives as a space unless it was escaped
        return re.sub(r"(?<=:\d\d)(\.\d+)? (?=\d\d:?\d\d$)", r"\1+", text)
    return text
