"""The arrays that kernels pass around."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

Times = NDArray[Any]  # jobs x machines in ticks: int32, or int64 where sums need it
Orders = NDArray[np.int32]  # one order, or one per row
Counts = NDArray[np.int64]  # makespans in ticks, and counters
Reals = NDArray[np.float64]
Rng = NDArray[np.uint64]  # one word of state; see _rng.py

WIDTH = 16  # the lanes of a vector. The results of `iwd-plus` depend on it
_CACHE_LINE = 64  # bytes


def make_vectors(dtype: Any, *shape: int) -> Times:
    """Zeros of shape (*shape, WIDTH), placed so that no vector straddles two cache lines."""
    memory = np.zeros(math.prod(shape) * WIDTH + _CACHE_LINE, dtype)
    first = -memory.ctypes.data % _CACHE_LINE // memory.itemsize
    return memory[first : first - _CACHE_LINE].reshape(*shape, WIDTH)
