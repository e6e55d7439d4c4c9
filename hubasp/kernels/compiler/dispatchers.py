"""The two kinds of compiled function: a kernel, which Python calls, and a helper, which kernels call."""

from typing import Any

from numba.core import types
from numba.core.registry import CPUDispatcher

from hubasp.kernels.compiler.by_reference import by_reference
from hubasp.kernels.compiler.cache import KernelCache
from hubasp.kernels.compiler.pipeline import Compiler

# Compiled code makes no arrays, and so counts no references to them: far faster in a hot loop.
_OPTIONS = {"nopython": True, "_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


class Kernel(CPUDispatcher):
    """A compiled function that Python calls."""

    def __init__(self, function: Any) -> None:
        super().__init__(function, targetoptions=_OPTIONS | {"nogil": True}, pipeline_class=Compiler)
        self._cache = KernelCache(function)

    def typeof_pyval(self, value: Any) -> Any:
        """Give an argument its Numba type, with NamedTuples as references."""
        known = by_reference(super().typeof_pyval(value))
        self._types_active_call.add(known)  # type: ignore[attr-defined]
        return known


class Helper(CPUDispatcher):
    """A compiled function that only kernels call, and that has no machine code of its own."""

    def __init__(self, function: Any, **options: Any) -> None:
        options |= _OPTIONS | {"no_cpython_wrapper": True}
        super().__init__(function, targetoptions=options, pipeline_class=Compiler)

    def get_call_template(self, arguments: Any, keywords: Any) -> Any:
        """Compile the helper once for all integers, and not again for each width and each constant."""
        return super().get_call_template(tuple(map(_general, arguments)), keywords)

    def add_overload(self, compiled: Any) -> None:
        """Make a compiled version of the helper known to the kernels that call it."""
        if self.targetoptions.get("forceinline") is False:
            module = compiled.library._get_module_for_linking()
            module.get_function(compiled.fndesc.mangled_name).add_function_attribute("noinline")
        key = object()  # in place of the machine code, which it does not have
        self.overloads[tuple(compiled.signature.args)] = compiled._replace(entry_point=key)
        self.targetctx.insert_user_function(key, compiled.fndesc, [compiled.library])


kernel, helper = Kernel, Helper  # as in `plain.py`


def _general(argument: Any) -> Any:
    """Widen the type of a constant or a signed integer to the most general one."""
    plain = types.unliteral(argument)
    return types.int64 if plain in types.signed_domain else plain
