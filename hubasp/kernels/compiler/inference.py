"""Type inference without repeated work."""

# mypy: allow-untyped-calls, allow-untyped-decorators

import copy
import operator
from collections.abc import Callable
from typing import Any

from numba.core import cgutils, ir, types
from numba.core.ir_utils import get_definition, guard
from numba.cpython.builtins import do_minmax
from numba.extending import intrinsic

_SIGNATURES: dict[object, Any] = {}


def remembering(context: Any) -> Any:
    """Copy a typing context so that it works out `a + b` and the like once for each pair of types."""

    def resolve(function: Any, arguments: Any, keywords: Any) -> Any:
        if type(function) is not types.Function or keywords:
            return context.resolve_function_type(function, arguments, keywords)
        key = function, tuple(arguments)
        if key not in _SIGNATURES:
            _SIGNATURES[key] = context.resolve_function_type(function, arguments, keywords)
        return _SIGNATURES[key]

    copied = copy.copy(context)
    copied.resolve_function_type = resolve
    return copied


def replace_min_and_max(function: Any) -> None:
    """Write `min` and `max` in line. Numba would compile them apart for each mix of argument types."""
    for block in function.blocks.values():
        for call in block.find_exprs("call"):
            named = guard(get_definition, function, call.func)
            if len(call.args) > 1 and isinstance(named, ir.Global) and named.value in (min, max):
                named.value = _EXTREMES[named.value]


def _extreme(beats: Callable[[Any, Any], Any]) -> Any:
    """Make an intrinsic that returns the one of its arguments that `beats` all the others."""

    @intrinsic
    def extreme(typing: Any, *numbers: Any) -> Any:
        def write(context: Any, builder: Any, _: Any, arguments: Any) -> Any:
            return do_minmax(context, builder, numbers, cgutils.unpack_tuple(builder, arguments[0]), beats)

        return typing.unify_types(*numbers)(types.StarArgTuple.from_types(numbers)), write

    return extreme


_EXTREMES = {min: _extreme(operator.lt), max: _extreme(operator.gt)}
