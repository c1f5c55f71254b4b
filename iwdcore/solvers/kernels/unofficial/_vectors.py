"""Vectors for kernels: WIDTH whole numbers that the processor adds or compares in one step.

Numba has no such type, so this file teaches it one. LLVM maps it to whatever vector instructions there are.
"""

import math
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic, models, register_model

from iwdcore.solvers.kernels._jit import depends_on_source
from iwdcore.solvers.kernels._types import Times

WIDTH = 16
_CACHE_LINE = 64  # bytes


def make_vectors(dtype: Any, *shape: int) -> Times:
    """Zeros of shape (*shape, WIDTH), placed so that no vector straddles two cache lines."""
    memory = np.zeros(math.prod(shape) * WIDTH + _CACHE_LINE, dtype)
    first = -memory.ctypes.data % _CACHE_LINE // memory.itemsize
    return memory[first : first - _CACHE_LINE].reshape(*shape, WIDTH)


class Vector(types.Type):
    def __init__(self, dtype: Any) -> None:
        self.dtype = dtype
        super().__init__(f"Vector({dtype} x {WIDTH})")


@register_model(Vector)
class _VectorModel(models.PrimitiveModel):
    def __init__(self, manager: Any, vector: Vector) -> None:
        super().__init__(manager, vector, ir.VectorType(ir.IntType(vector.dtype.bitwidth), WIDTH))


def _operation(function: Any) -> Any:
    """`function` takes the types of its arguments, and returns a signature and a way to write the code."""
    return intrinsic(depends_on_source(function))


def _address(context: Any, builder: Any, array: Any, value: Any) -> Any:
    data = context.make_array(array)(context, builder, value).data
    return builder.bitcast(data, context.get_value_type(Vector(array.dtype)).as_pointer())


@_operation
def load(_: Any, row: Any) -> Any:
    """The vector in a row of WIDTH cells."""
    return Vector(row.dtype)(row), lambda context, builder, _, args: builder.load(
        _address(context, builder, row, args[0]), align=1
    )


@_operation
def store(_: Any, row: Any, vector: Any) -> Any:
    def write(context: Any, builder: Any, _: Any, args: Any) -> None:
        builder.store(args[1], _address(context, builder, row, args[0]), align=1)

    return types.void(row, vector), write


@_operation
def spread(_: Any, number: Any, like: Any) -> Any:
    """`number` in every lane of a vector of the same type as `like`."""

    def write(context: Any, builder: Any, _: Any, args: Any) -> Any:
        cell = context.cast(builder, args[0], number, like.dtype)
        first = builder.insert_element(args[1], cell, ir.IntType(32)(0))
        return builder.shuffle_vector(first, first, ir.VectorType(ir.IntType(32), WIDTH)(None))

    return like(number, like), write


@_operation
def add(_: Any, a: Any, b: Any) -> Any:
    return a(a, b), lambda _, builder, __, args: builder.add(*args)


def _choose(comparison: str) -> Any:
    return lambda _, builder, __, args: builder.select(builder.icmp_signed(comparison, *args[:2]), *args[-2:])


@_operation
def maximum(_: Any, a: Any, b: Any) -> Any:
    return a(a, b), _choose(">")


@_operation
def where_equal(_: Any, a: Any, b: Any, then: Any, otherwise: Any) -> Any:
    """Lane by lane: `then` if a == b, else `otherwise`."""
    return then(a, b, then, otherwise), _choose("==")


@_operation
def where_less(_: Any, a: Any, b: Any, then: Any, otherwise: Any) -> Any:
    """Lane by lane: `then` if a < b, else `otherwise`."""
    return then(a, b, then, otherwise), _choose("<")
