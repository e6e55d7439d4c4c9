"""Input fields that describe themselves to the command line, the console and the OpenAPI document."""

import dataclasses
import math
from copy import copy
from typing import Any

from marshmallow.fields import Dict, Field, List, Nested

from hubasp.validation.fields import StrictSchema


def option(reader: Field[Any], label: str, help: str, default: Any = None, usual: str = "none") -> Any:
    """A field of a dataclass, which `reader` validates. `usual` describes a default that is no constant."""
    single = not isinstance(reader, List | Dict | Nested)
    about = {**reader.metadata, "title": label, "help": help, "single": single}
    if single and default is not None:
        about["default"] = usual = default
    reader.metadata = about | {"usual": usual, "description": f"{help} Default: {usual}."}
    return dataclasses.field(default_factory=lambda: copy(default), metadata={"reader": reader})


def schema_of(kind: type, builds: type = dict) -> type[StrictSchema]:
    """The schema of a dataclass made of options. It writes neither None nor an empty collection."""
    readers = {field.name: field.metadata["reader"] for field in dataclasses.fields(kind)}
    collections = tuple(name for name, reader in readers.items() if not reader.metadata["single"])
    members = readers | {"builds": builds, "omitted_when_empty": collections}
    return type(f"{kind.__name__}Schema", (StrictSchema,), members)


def as_number(text: str) -> int | float | str:
    """The number in the text of a flag or a form. Other text is returned, for validation to name."""
    for kind in (int, float):
        try:
            number = kind(text)
        except ValueError:
            continue
        if isinstance(number, int) or math.isfinite(number):
            return number
    return text
