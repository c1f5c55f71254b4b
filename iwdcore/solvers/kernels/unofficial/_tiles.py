"""Fetches the processing times of WIDTH jobs as vectors, one per machine.

Fetching them cell by cell would cost more than the sums that they feed. So each job's times on DEPTH machines are
read as one piece, and the tile is turned on its side in the processor's registers.
"""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from iwdcore.solvers.kernels._types import WIDTH, Times
from iwdcore.solvers.kernels.unofficial._vectors import Vector

DEPTH = 8


def in_blocks(times: Times) -> Times:
    """`times` as blocks x jobs x DEPTH. Machines of no time fill the last block; they change no makespan."""
    n, m = times.shape
    padded = np.zeros((n, -(-m // DEPTH) * DEPTH), times.dtype)
    padded[:, :m] = times
    return np.ascontiguousarray(padded.reshape(n, -1, DEPTH).swapaxes(0, 1))


@intrinsic
def tile(_: Any, block: Any, jobs: Any) -> Any:
    """DEPTH vectors: lane l of vector k is block[jobs[l], k]."""

    def write(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        index = ir.IntType(32)

        def pick(pair: tuple[Any, Any], cells: range) -> Any:
            return builder.shuffle_vector(*pair, ir.VectorType(index, len(cells))(list(cells)))

        cells = context.make_array(block)(context, builder, args[0]).data
        rows = builder.bitcast(cells, ir.VectorType(ir.IntType(block.dtype.bitwidth), DEPTH).as_pointer())
        numbers = context.make_array(jobs)(context, builder, args[1]).data
        chosen = [builder.load(builder.gep(numbers, [index(lane)])) for lane in range(WIDTH)]
        parts = [builder.load(builder.gep(rows, [job]), align=1) for job in chosen]
        while (length := parts[0].type.count) < WIDTH:  # join the pieces into whole vectors
            parts = [pick(pair, range(2 * length)) for pair in zip(parts[::2], parts[1::2], strict=True)]
        for _ in range(DEPTH.bit_length() - 1):  # even cells first, odd cells last; repeated, this transposes
            pairs = list(zip(parts[::2], parts[1::2], strict=True))
            parts = [pick(pair, range(odd, 2 * WIDTH, 2)) for odd in (0, 1) for pair in pairs]
        return context.make_tuple(builder, signature.return_type, parts)

    return types.UniTuple(Vector(block.dtype), DEPTH)(block, jobs), write
