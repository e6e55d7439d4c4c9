"""A NamedTuple that Python gives to a kernel is passed on as one pointer.

By value, each call of a helper would spell out seven words for every array in it.
"""

# mypy: allow-untyped-decorators, allow-untyped-calls

from functools import cache
from itertools import accumulate
from typing import Any
from zlib import crc32

from llvmlite import ir
from numba.core import cgutils, types
from numba.core.registry import cpu_target
from numba.extending import NativeValue, lower_builtin, lower_getattr_generic, models, register_model, unbox


class TupleReference(types.NamedTuple):
    """Points into the stack frame of the call from Python, so no kernel may return it."""

    @property
    def mangling_args(self) -> Any:
        """Give the type a name in symbols that is short, and the same in every process."""
        return self.instance_class.__name__, [crc32(self.name.encode())]


def by_reference(argument: Any) -> Any:
    """Turn the Numba type of a NamedTuple, and of those inside it, into a reference. Other types stay."""
    if not hasattr(argument, "instance_class"):
        return argument
    return TupleReference([by_reference(member) for member in argument], argument.instance_class)


@register_model(TupleReference)
class _Pointer(models.PrimitiveModel):
    def __init__(self, manager: Any, tuple_type: TupleReference) -> None:
        super().__init__(manager, tuple_type, cgutils.voidptr_t)


@unbox(TupleReference)
def _from_python(tuple_type: TupleReference, value: Any, call: Any) -> Any:
    """Copy a Python tuple to the stack. The dispatcher has checked each member's type, so this is safe."""
    builder, places = call.builder, _places(tuple_type)
    memory = builder.bitcast(cgutils.alloca_once(builder, cgutils.intp_t, places[-1]), cgutils.voidptr_t)
    for index, member in enumerate(tuple_type):
        item = call.pyapi.tuple_getitem(value, index)
        if isinstance(member, types.Array):
            call.pyapi.numba_array_adaptor(item, _address(builder, memory, places[index], ir.IntType(8)))
        else:
            native = call.unbox(member, item).value
            builder.store(native, _address(builder, memory, places[index], native.type))
    return NativeValue(memory)


@lower_getattr_generic(TupleReference)
def _field(context: Any, builder: Any, tuple_type: TupleReference, memory: Any, name: str) -> Any:
    """Write the code that reads a member by its name."""
    index = tuple_type.fields.index(name)
    held = context.get_value_type(tuple_type[index])
    return _load(builder, _address(builder, memory, _places(tuple_type)[index], held))


@lower_builtin("static_getitem", TupleReference, types.IntegerLiteral)
def _item(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    """Write the code that reads a member by a constant index."""
    tuple_type, (memory, index) = signature.args[0], arguments
    return _field(context, builder, tuple_type, memory, tuple_type.fields[index])


@cache
def _places(tuple_type: TupleReference) -> list[int]:
    """List the word at which each member begins, and then the end."""
    context = cpu_target.target_context
    sizes = (context.get_abi_sizeof(context.get_value_type(member)) for member in tuple_type)
    return list(accumulate((-(-size // 8) for size in sizes), initial=0))


def _address(builder: Any, memory: Any, word: int, held: Any) -> Any:
    """Write the code for a pointer of type `held` to one word of the tuple's memory."""
    return builder.bitcast(builder.gep(memory, [cgutils.intp_t(8 * word)], inbounds=True), held.as_pointer())


def _load(builder: Any, address: Any) -> Any:
    """Read a member, and tell LLVM that it never changes, so that it need not be read again."""
    value = builder.load(address)
    value.set_metadata("invariant.load", builder.module.add_metadata([]))
    return value
