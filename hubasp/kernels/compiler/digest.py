"""What a kernel's machine code depends on: not comments, line numbers, or code that only Python runs."""

import hashlib
from functools import cache
from types import FunctionType, ModuleType
from typing import Any

import numpy as np


@cache
def digest(function: FunctionType) -> str:
    """Hash a function's instructions, and the constants, tuples and compiled functions that it names."""
    code, scope = function.__code__, function.__globals__
    enclosed = [cell.cell_contents for cell in function.__closure__ or ()]
    named = [scope[name] for name in code.co_names if name in scope]
    modules = [vars(item) for item in (*enclosed, *named) if isinstance(item, ModuleType) and item is not np]
    attributes = [module[name] for module in modules for name in code.co_names if name in module]
    constants = code.co_consts[bool(function.__doc__) :]  # a docstring is the first
    facts = code.co_code, code.co_names, constants, function.__defaults__, enclosed, named, attributes
    return hashlib.sha256(_describe(facts).encode()).hexdigest()


def _describe(value: Any) -> str:
    """Turn a value into text that is the same in every process, and changes when compiled code would."""
    if isinstance(value, list | tuple):
        return f"[{','.join(map(_describe, value))}]"
    if hasattr(value, "py_func"):
        return f"{digest(value.py_func)}{sorted(value.targetoptions.items())}"
    if isinstance(value, np.ndarray):
        return repr((value.dtype, value.tolist()))
    if isinstance(value, type):  # a NamedTuple's fields, or an enumeration's members
        return repr((value.__name__, getattr(value, "_fields", ()), getattr(value, "__members__", ())))
    return repr(getattr(value, "__name__", value))
