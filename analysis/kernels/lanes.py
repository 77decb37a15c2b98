"""Sixteen 64-bit numbers as one value inside a numba kernel: a set of 1,024 bits, or sixteen floats.

numba vectorises only innermost loops over arrays, so it cannot keep a wide value in registers across a loop whose
length is an argument. These are LLVM's portable vectors, which compile to whatever the processor has.
Nothing here checks bounds. numba's cache does not see edits to this file: delete `__pycache__` after one.
"""

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import extending, types
from numba.core import cgutils
from numba.extending import models, register_model

LANES = 16

# numba's annotation keeps the first parameter, the typing context, which callers do not pass.
intrinsic: Callable[[Callable[..., Any]], Callable[..., Any]] = extending.intrinsic


class _Lanes(types.Type):
    def __init__(self, dtype: types.Type) -> None:
        self.dtype = dtype
        super().__init__(f"Lanes({dtype})")


@register_model(_Lanes)
class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, lanes: _Lanes) -> None:
        super().__init__(manager, lanes, ir.VectorType(manager.lookup(lanes.dtype).get_value_type(), LANES))


def _address(context: Any, builder: Any, array_type: Any, array: Any, start: Any) -> Any:
    first = builder.gep(context.make_array(array_type)(context, builder, array).data, [start])
    return builder.bitcast(first, context.get_value_type(_Lanes(array_type.dtype)).as_pointer())


def _call(builder: Any, name: str, result: Any, value: Any) -> Any:
    function = cgutils.get_or_insert_function(builder.module, ir.FunctionType(result, [value.type]), name)
    return builder.call(function, [value])


def _lane_by_lane(for_integers: str, for_floats: str = "") -> Callable[..., Any]:
    def operation(_: Any, left: Any, right: Any) -> Any:
        instruction = for_floats if isinstance(left.dtype, types.Float) else for_integers
        return left(left, left), lambda _context, builder, _signature, values: getattr(builder, instruction)(*values)

    return intrinsic(operation)


both, differing = _lane_by_lane("and_"), _lane_by_lane("xor")
add, subtract, multiply = _lane_by_lane("add", "fadd"), _lane_by_lane("sub", "fsub"), _lane_by_lane("mul", "fmul")


@intrinsic
def load(_: Any, array: Any, start: Any) -> Any:
    """`array[start : start + LANES]` of a contiguous array."""

    def emit(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        return builder.load(_address(context, builder, array, *values), align=8)

    return _Lanes(array.dtype)(array, types.intp), emit


@intrinsic
def store(_: Any, array: Any, start: Any, lanes: Any) -> Any:
    def emit(context: Any, builder: Any, _signature: Any, values: Any) -> None:
        builder.store(values[2], _address(context, builder, array, *values[:2]), align=8)

    return types.void(array, types.intp, lanes), emit


@intrinsic
def repeat(_: Any, number: Any) -> Any:
    """The same number in every lane."""

    def emit(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        lanes = ir.VectorType(values[0].type, LANES)(None)
        for lane in range(LANES):
            lanes = builder.insert_element(lanes, values[0], ir.IntType(32)(lane))
        return lanes

    return _Lanes(number)(number), emit


@intrinsic
def count_at_most(_: Any, left: Any, right: Any) -> Any:
    """In how many lanes `left <= right`. A NaN never is."""

    def emit(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        flags = builder.bitcast(builder.fcmp_ordered("<=", *values), ir.IntType(LANES))
        return builder.ctpop(builder.zext(flags, ir.IntType(64)))

    return types.int64(left, right), emit


@intrinsic
def count_bits(_: Any, bits: Any) -> Any:
    """The bits set in one word, or in each lane."""

    def emit(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        if isinstance(bits, _Lanes):
            return _call(builder, f"llvm.ctpop.v{LANES}i64", values[0].type, values[0])
        return builder.ctpop(values[0])

    return bits(bits), emit


@intrinsic
def total(_: Any, counts: Any) -> Any:
    """The sum of whole numbers over the lanes."""

    def emit(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        return _call(builder, f"llvm.vector.reduce.add.v{LANES}i64", ir.IntType(64), values[0])

    return types.int64(counts), emit
