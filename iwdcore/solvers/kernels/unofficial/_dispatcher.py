"""A kernel on the fast path: without reference counts, inlined into its callers, and in our own disk cache."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

from numba.core.registry import CPUDispatcher

from iwdcore.solvers.kernels._plain import OPTIONS
from iwdcore.solvers.kernels.unofficial._disk_cache import DiskCache
from iwdcore.solvers.kernels.unofficial._inlining import inlined

_OPTIONS = {**OPTIONS, "nopython": True, "forceinline": True, "no_cfunc_wrapper": True, "_nrt": False}


class FastKernel(CPUDispatcher):
    """Python calls it as any Numba function; other kernels inline it."""

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function, locals={}, targetoptions=dict(_OPTIONS))
        self._cache = DiskCache(function)

    @cached_property
    def _numba_type_(self) -> Any:
        return inlined(self.py_func, _OPTIONS)
