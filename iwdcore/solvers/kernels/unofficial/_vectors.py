"""Vectors for kernels: WIDTH whole numbers that the processor adds or compares in one step.

Numba has no such type, so this file teaches it one. LLVM maps it to whatever vector instructions there are.
Each operation takes the types of its arguments, and returns a signature and a way to write the code.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic, models, register_model

from iwdcore.solvers.kernels._types import WIDTH


class Vector(types.Type):
    def __init__(self, dtype: Any) -> None:
        self.dtype = dtype
        super().__init__(f"Vector({dtype} x {WIDTH})")


@register_model(Vector)
class _VectorModel(models.PrimitiveModel):
    def __init__(self, manager: Any, vector: Vector) -> None:
        super().__init__(manager, vector, ir.VectorType(ir.IntType(vector.dtype.bitwidth), WIDTH))


def _address(context: Any, builder: Any, array: Any, value: Any) -> Any:
    data = context.make_array(array)(context, builder, value).data
    return builder.bitcast(data, context.get_value_type(Vector(array.dtype)).as_pointer())


@intrinsic
def load(_: Any, row: Any) -> Any:
    """The vector in a row of WIDTH cells."""
    return Vector(row.dtype)(row), lambda context, builder, _, args: builder.load(
        _address(context, builder, row, args[0]), align=1
    )


@intrinsic
def store(_: Any, row: Any, vector: Any) -> Any:
    def write(context: Any, builder: Any, _: Any, args: Any) -> None:
        builder.store(args[1], _address(context, builder, row, args[0]), align=1)

    return types.void(row, vector), write


@intrinsic
def spread(_: Any, number: Any, like: Any) -> Any:
    """`number` in every lane of a vector of the same type as `like`."""

    def write(context: Any, builder: Any, _: Any, args: Any) -> Any:
        cell = context.cast(builder, args[0], number, like.dtype)
        first = builder.insert_element(args[1], cell, ir.IntType(32)(0))
        return builder.shuffle_vector(first, first, ir.VectorType(ir.IntType(32), WIDTH)(None))

    return like(number, like), write


@intrinsic
def add(_: Any, a: Any, b: Any) -> Any:
    return a(a, b), lambda _, builder, __, args: builder.add(*args)


def _choose(comparison: str) -> Any:
    return lambda _, builder, __, args: builder.select(builder.icmp_signed(comparison, *args[:2]), *args[-2:])


@intrinsic
def maximum(_: Any, a: Any, b: Any) -> Any:
    return a(a, b), _choose(">")


@intrinsic
def where_equal(_: Any, a: Any, b: Any, then: Any, otherwise: Any) -> Any:
    """Lane by lane: `then` if a == b, else `otherwise`."""
    return then(a, b, then, otherwise), _choose("==")


@intrinsic
def where_less(_: Any, a: Any, b: Any, then: Any, otherwise: Any) -> Any:
    """Lane by lane: `then` if a < b, else `otherwise`."""
    return then(a, b, then, otherwise), _choose("<")
