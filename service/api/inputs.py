"""Reading a request's query, headers and body."""

import re
from collections.abc import Mapping
from typing import Any

from flask import request
from marshmallow import Schema, fields

from hubasp.formats import File, make_options, read_files
from hubasp.formats.json_text import parse_json
from hubasp.formats.options import MATRIX_READINGS, Caller
from hubasp.formats.reading import Reading
from hubasp.model import Model, parse_model
from hubasp.model.types import SECONDS_PER_UNIT, STATION_ORDERS
from hubasp.validation.errors import Fault, InputError, raise_faults, show
from hubasp.validation.fields import Choice, Number, StrictSchema, Text, Whole
from hubasp.validation.limits import MAX_STATIONS
from service.store.intake import load_strictly

IDEMPOTENCY_KEY = {"Idempotency-Key": "A retry with the same value and body gets the first answer again."}
_MAX_IDEMPOTENCY_KEY = 255


class UploadOptionsSchema(StrictSchema):
    stations = Whole(1, MAX_STATIONS, metadata={"description": "How many, for a line-balancing file."})
    matrix = Choice(
        MATRIX_READINGS,
        metadata={
            "description": "Which side of a precedence matrix is first, or what interference marks mean."
        },
    )
    encoding = Text(100, metadata={"description": "Of a text file, such as cp1252."})
    columns = Text(2_000, metadata={"description": "A field's column, as in `id=Op,time=D`; `-` for none."})
    sheet = Text(300, metadata={"description": "The name of the sheet of components."})
    time_unit = Choice(SECONDS_PER_UNIT, metadata={"description": "For times that state no unit."})
    hours_per_day = Number(0, 24, above=True, metadata={"description": "For times in days or weeks."})
    station_order = Choice(STATION_ORDERS, metadata={"description": "Replaces the model's."})


class UploadSchema(UploadOptionsSchema):
    file = fields.Raw(required=True, metadata={"type": "string", "format": "binary"})
    further = fields.List(
        fields.Raw(metadata={"type": "string", "format": "binary"}),
        data_key="with",
        metadata={"description": "Further files, read as further sheets."},
    )


def read_query(schema: Schema) -> dict[str, Any]:
    """Check the query's parameters against `schema`, and return their values."""
    raise_faults(
        Fault((name,), "this is given more than once; give one value")
        for name, values in request.args.lists()
        if len(values) > 1
    )
    return _load_texts(schema, request.args)


def read_json(if_empty: object = None) -> Any:
    """Parse the body as JSON. An empty body gives `if_empty`, or is refused if that is None."""
    if content := request.get_data(cache=False):
        return parse_json(content)
    if if_empty is None:
        raise InputError("the body is empty; send a JSON object")
    return if_empty


def read_model_body(reading: Reading | None = None) -> Model:
    """Read a model from a JSON body or from uploaded files. `reading` records how files were read."""
    if request.mimetype != "multipart/form-data":
        return parse_model(read_json())
    files = request.files.getlist("file")
    if len(files) != 1:
        raise InputError([Fault(("file",), "send one file in this field, as `curl -F file=@hub.xlsx` does")])
    if request.form.get("with"):
        raise InputError([Fault(("with",), "send a file in this field, as `curl -F with=@pairs.csv` does")])
    options = _load_texts(UploadOptionsSchema(), {name: text for name, text in request.form.items() if text})
    files += filter(None, request.files.getlist("with"))
    sent = [File(file.read(), file.filename or "") for file in files]
    return read_files(sent, make_options(Caller.API, **options), reading or Reading())


def read_idempotency_key() -> str | None:
    """Return the `Idempotency-Key` header without its quotes, or None if there is none."""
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
    """Return the versions that `If-Match` allows to be replaced, or None if it allows any."""
    tags = [tag.strip() for tag in request.headers.get("If-Match", "*").split(",")]
    if "*" in tags:
        return None
    return {int(version[1]) for tag in tags if (version := re.fullmatch(r'"?([0-9]{1,9})"?', tag))}


def _load_texts(schema: Schema, texts: Mapping[str, str]) -> dict[str, Any]:
    """Check a query's or form's texts against `schema`. `field.KEY` names an entry of an object."""
    document: dict[str, Any] = {}
    for name, text in texts.items():
        field, dot, key = name.partition(".")
        if not isinstance(schema.fields.get(field), fields.Dict):
            document[name] = _typed(schema.fields.get(name), text)
        elif dot:
            document.setdefault(field, {})[key] = text
        else:
            raise InputError([Fault((name,), f"{show(text)} has no key; write it like {name}.KEY=VALUE")])
    return load_strictly(schema, document)


def _typed(field: object, text: str) -> object:
    """Turn a query's text into the field's type. Text that does not fit is left for the field to refuse."""
    if isinstance(field, fields.Integer) and re.fullmatch(r"-?[0-9]{1,100}", text):
        return int(text)
    if isinstance(field, fields.Float) and re.fullmatch(r"-?[0-9]{1,20}(\.[0-9]{1,20})?", text):
        return float(text)
    if isinstance(field, fields.Boolean):
        return {"true": True, "false": False}.get(text.lower(), text)
    if isinstance(field, fields.DateTime):  # the + of an offset arrives as a space unless it was escaped
        return re.sub(r"(?<=:\d\d)(\.\d+)? (?=\d\d:?\d\d$)", r"\1+", text)
    return text
