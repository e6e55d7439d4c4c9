"""What a kernel's machine code depends on. Comments, line numbers and code that only Python runs do not count."""

import dis
import hashlib
from collections.abc import Iterator
from functools import cache
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numpy as np


@cache
def digest(function: FunctionType) -> str:
    """Of a function's instructions, and of the constants, tuples and compiled functions that it names."""
    code = function.__code__
    names = sorted(set(_names(code)))
    scopes = [function.__globals__]
    enclosed = [cell.cell_contents for cell in function.__closure__ or ()]
    named = [*enclosed, *(function.__globals__.get(name) for name in names)]
    scopes += [vars(own) for own in named if isinstance(own, ModuleType) and own is not np]
    values = [scope[name] for scope in scopes for name in names if name in scope]
    facts = [code, function.__defaults__, enclosed, values]
    return hashlib.sha256(_describe(facts).encode()).hexdigest()


def _names(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names(constant)


def _describe(value: Any) -> str:
    if isinstance(value, CodeType):
        constants = value.co_consts
        if constants and isinstance(constants[0], str) and not _loads_first_constant(value):
            constants = constants[1:]  # the docstring
        return _describe([value.co_code, value.co_argcount, value.co_names, constants])
    if isinstance(value, list | tuple):
        return f"[{','.join(map(_describe, value))}]"
    if hasattr(value, "py_func"):
        return f"{digest(value.py_func)}{sorted(value.targetoptions.items())}"
    if isinstance(value, np.ndarray):
        return repr((value.dtype, value.tolist()))
    if isinstance(value, type):  # a NamedTuple's fields, or an enumeration's members
        return repr((value.__name__, getattr(value, "_fields", ()), getattr(value, "__members__", ())))
    return repr(getattr(value, "__name__", value))


def _loads_first_constant(code: CodeType) -> bool:
    steps = zip(code.co_code[::2], code.co_code[1::2], strict=True)
    return (dis.opmap["LOAD_CONST"], 0) in steps
