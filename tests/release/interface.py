"""The public interface as flat facts. It runs on a release to record them, and on today's code to compare."""

import dataclasses
import inspect
import re
from collections import defaultdict
from functools import cached_property
from itertools import product
from typing import get_args, get_type_hints, is_typeddict

import click

import hubasp
import hubasp.client
from hubasp.cli import main
from service.settings import Settings

_DOCUMENTS = hubasp.Model | hubasp.Shop | hubasp.Schedule


def describe(app):
    """Facts by section. What a caller must give is one fact, so that a new required item changes it."""
    openapi = app.test_client().get("/openapi.json").json
    return {
        "routes": dict(_addresses(app)) | dict(_operations(openapi)),
        "schemas": dict(_schemas(openapi)),
        "commands": dict(_command("hubasp", main)),
        "settings": _settings(),
        "python": dict(_module(hubasp)) | dict(_module(hubasp.client)) | dict(_parts(_DOCUMENTS)),
    }


def _addresses(app):
    for rule in app.url_map.iter_rules():
        if not re.search("assets|static", rule.rule):
            # Split, so that each word of an `<any(a, b):name>` is an address of its own.
            pieces = [re.split(r",\s*", piece) for piece in re.split(r"<any\((.*?)\):\w+>", rule.rule)]
            for method, path in product(sorted(rule.methods - {"HEAD", "OPTIONS"}), product(*pieces)):
                yield f"{method} {''.join(path)}", "served"


def _operations(openapi):
    for path, methods in openapi["paths"].items():
        for method in sorted(methods.keys() - {"parameters"}):
            name, operation = f"{method.upper()} {path}", methods[method]
            parameters = operation.get("parameters", [])
            yield f"{name} role", operation.get("x-role")
            yield f"{name} requires", sorted(own["name"] for own in parameters if own.get("required"))
            for own in parameters:
                yield from _value(f"{name} {own['in']} {own['name']}", own["schema"])
            for media_type in operation.get("requestBody", {}).get("content", ()):
                yield f"{name} takes {media_type}", True
            yield f"{name} answers", min(operation["responses"])


def _schemas(openapi):
    for name, schema in openapi["components"]["schemas"].items():
        if schema.get("additionalProperties") is False:  # one that callers send
            yield f"{name} requires", sorted(schema.get("required", []))
        for field, own in schema.get("properties", {}).items():
            yield from _value(f"{name}.{field}", own)


def _value(name, schema):
    yield name, _type(schema)
    for choice in schema.get("items", schema).get("enum", ()):
        yield f"{name}={choice}", True


def _type(schema):
    if "$ref" in schema:
        return schema["$ref"].rpartition("/")[2]
    if options := schema.get("anyOf") or schema.get("allOf"):
        return "|".join(map(_type, options))
    kinds = schema.get("type", "any")
    kind = kinds if isinstance(kinds, str) else "|".join(kinds)
    inner = schema.get("items") or schema.get("additionalProperties")
    return f"{kind} of {_type(inner)}" if inner else kind


def _command(name, command):
    context = click.Context(command)
    yield f"{name} requires", [own.name for own in command.params if own.required]
    for own in command.params:
        about = own.to_info_dict()
        takes = "nothing" if about.get("is_flag") else own.type.name + "..." * own.multiple
        for flag in () if about.get("hidden") else (*own.opts, *own.secondary_opts):
            default = about["default"]
            yield f"{name} {flag}", {"takes": takes, "default": default and str(default), "env": own.envvar}
            for choice in about["type"].get("choices", ()):
                yield f"{name} {flag}={choice}", True
    if isinstance(command, click.Group):
        for own in command.list_commands(context):
            yield from _command(f"{name} {own}", command.get_command(context, own))


def _settings():
    class Asked(defaultdict):
        def get(self, name, default=None):
            return self[name]

    environment = Asked(str)
    settings = vars(Settings.read(environment))
    defaults = {name: settings.get(name.removeprefix("HUBASP_").lower()) for name in environment}
    return {name: own if isinstance(own, str | int | float) else None for name, own in defaults.items()}


def _module(module):
    for name in module.__all__:
        thing, name = getattr(module, name), f"{module.__name__}.{name}"
        if is_typeddict(thing):
            yield from ((f"{name}[{key}]", "key") for key in thing.__annotations__)
        elif inspect.isclass(thing):
            yield from _class(name, thing)
        else:
            yield from _signature(name, thing)


def _class(name, kind):
    yield name, "class"
    for base in kind.__mro__[1:]:
        if issubclass(base, Exception):
            yield f"{name} is a {base.__name__}", True
    if inspect.isfunction(kind.__init__):
        yield from _signature(name, kind)
    for member, value in inspect.getmembers(kind):
        if member.startswith("_"):
            continue
        if inspect.isfunction(value):
            yield from _signature(f"{name}.{member}", value)
        # The properties of a model are the solvers' look-up tables.
        elif isinstance(value, property | cached_property) and kind is not hubasp.Model:
            yield f"{name}.{member}", "property"


def _signature(name, function):
    parameters = [own for own in inspect.signature(function).parameters.values() if own.name[0] != "_"]
    yield f"{name} requires", [own.name for own in parameters if _is_required(own)]
    for place, own in enumerate(parameters):
        how = f"position {place}" if own.kind is own.POSITIONAL_OR_KEYWORD else own.kind.description
        plain = isinstance(own.default, str | int | float | None) or own.default == ()
        yield f"{name}({own.name})", f"{how}, default {own.default!r}" if plain else how


def _is_required(parameter):
    return parameter.default is parameter.empty and "variadic" not in parameter.kind.description


def _parts(hint):
    """The fields of the dataclasses that a document is made of."""
    for inner in get_args(hint):
        yield from _parts(inner)
    if dataclasses.is_dataclass(hint):
        hints = get_type_hints(hint)
        for field in dataclasses.fields(hint):
            yield f"{hint.__name__}.{field.name}", "field"
            yield from _parts(hints[field.name])
