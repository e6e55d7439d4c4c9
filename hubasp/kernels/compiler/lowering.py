"""From Numba's instructions to LLVM's, without what only code that allocates needs."""

# mypy: allow-untyped-calls

import operator
from typing import Any

from numba.core import cgutils, ir, lowering, types
from numba.np.arrayobj import load_item, store_item


class LeanLowering(lowering.Lower):
    """No variable is released, and an element of an array is reached without copying the array's header.

    Only a constant index may count from the end: testing every index for that took a quarter of the search's
    time. With `NUMBA_BOUNDSCHECK=1`, any other negative index raises `IndexError`.
    """

    def getvar(self, name: str) -> Any:
        self._alloca_var(name, self.typeof(name))
        return self.varmap[name]

    def incref(self, kind: Any, value: Any) -> None:
        pass

    decref = incref

    def lower_expr(self, result: Any, expression: Any) -> Any:
        """Write the code for an expression, with a short way to read an element of an array."""
        if expression.op in ("getitem", "static_getitem"):
            index = expression.index if expression.op == "getitem" else expression.index_var
            if (address := self._element(expression.value, index)) is not None:
                array = self.typeof(expression.value.name)
                value = load_item(self.context, self.builder, array, address)
                return self.context.cast(self.builder, value, array.dtype, result)
        return super().lower_expr(result, expression)

    def lower_binop(self, result: Any, expression: Any, operation: Any) -> Any:
        """Write the code for an operator. Numba would first try to use constants, which only a power can."""
        if operation in (operator.pow, operator.is_, operator.is_not) or expression.op != "binop":
            return super().lower_binop(result, expression, operation)
        signature, typing = self.fndesc.calltypes[expression], self.context.typing_context
        operands = list(map(self._cast_var, (expression.lhs, expression.rhs), signature.args))
        write = self.context.get_function(typing.resolve_value_type(operation), signature)
        return self.context.cast(self.builder, write(self.builder, operands), signature.return_type, result)

    def lower_inst(self, instruction: Any) -> None:
        """Write the code for an instruction, with a short way to set an element of an array."""
        if isinstance(instruction, ir.SetItem | ir.StaticSetItem):
            index = instruction.index if isinstance(instruction, ir.SetItem) else instruction.index_var
            if (address := self._element(instruction.target, index)) is not None:
                array = self.typeof(instruction.target.name)
                value = self._cast_var(instruction.value, array.dtype)
                store_item(self.context, self.builder, array, value, address)
                return
        super().lower_inst(instruction)

    def _element(self, array: Any, index: Any) -> Any:
        """Write an element's address, or return None unless it is one element of a contiguous array."""
        kind = self.typeof(array.name)
        if index is None or not isinstance(kind, types.Array):
            return None
        index_kind, builder = self.typeof(index.name), self.builder
        several = isinstance(index_kind, types.BaseTuple)
        kinds = list(index_kind) if several else [index_kind]
        whole = len(kinds) == kind.ndim and all(isinstance(k, types.Integer) for k in kinds)
        if kind.layout != "C" or not whole:
            return None
        header, given = self.loadvar(array.name), self.loadvar(index.name)
        model = self.context.data_model_manager[kind]
        shape, offset = model.get(builder, header, "shape"), None
        for axis, value in enumerate(cgutils.unpack_tuple(builder, given) if several else [given]):
            length = builder.extract_value(shape, axis)
            at = self.context.cast(builder, value, kinds[axis], types.intp)
            if isinstance(kinds[axis], types.IntegerLiteral) and kinds[axis].literal_value < 0:
                at = builder.add(at, length)
            if self.context.enable_boundscheck:
                cgutils.do_boundscheck(self.context, builder, at, length, axis)
            offset = at if offset is None else builder.add(builder.mul(offset, length), at)
        return builder.gep(model.get(builder, header, "data"), [offset], inbounds=True)
