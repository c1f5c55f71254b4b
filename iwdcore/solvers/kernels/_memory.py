"""Lets a kernel copy arrays that it was not handed, so that a recorded run need not stop after each generation."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from iwdcore.solvers.kernels._jit import depends_on_source


@intrinsic
@depends_on_source
def copy_bytes(_: Any, source: Any, target: Any, size: Any) -> Any:
    """From one address to another. Nothing is checked: the caller keeps both arrays alive."""

    def write(_context: Any, builder: Any, _signature: Any, args: Any) -> None:
        start, end = (builder.inttoptr(address, ir.IntType(8).as_pointer()) for address in args[:2])
        cgutils.raw_memcpy(builder, end, start, args[2], 1)

    return types.void(source, target, size), write
