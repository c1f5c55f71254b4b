"""The `@kernel` decorator: Numba with the options and the disk cache that every solver uses."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, TypeVar, cast

from numba.core.registry import CPUDispatcher

from iwdcore.solvers.kernels.unofficial import _inlining
from iwdcore.solvers.kernels.unofficial._disk_cache import DiskCache

F = TypeVar("F", bound=Callable[..., Any])

# module name -> the source files that its kernels are compiled from
_sources: dict[str, set[str]] = {}

_OPTIONS = {
    "nopython": True,
    "nogil": True,
    "error_model": "numpy",
    "forceinline": True,
    "no_cfunc_wrapper": True,
    "_nrt": False,
}


class _Kernel(CPUDispatcher):
    """Python calls it as any Numba function; other kernels inline it."""

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function, locals={}, targetoptions=dict(_OPTIONS))
        self._cache = DiskCache(function, frozenset(_sources[function.__module__]))

    @cached_property
    def _numba_type_(self) -> Any:
        return _inlining.inlined(self.py_func, _OPTIONS)


def depends_on_source(function: F) -> F:
    """Record that code compiled from `function` depends on its file and on those that it imports kernels from.

    Numba itself misses an edit to a callee in another file, so the cache folder is named after all of them.
    """
    files = _sources.setdefault(function.__module__, {__file__, _inlining.__file__, function.__code__.co_filename})
    for imported in list(function.__globals__.values()):
        files |= _sources.get(getattr(imported, "__module__", ""), set())
    return function


def kernel(function: F) -> F:
    """Compile `function` on first use.

    Kernels are serial and release the GIL, because Numba's own threads can hang when several Streamlit sessions
    call them. They cannot allocate or slice-assign (`_nrt=False`), which frees their loops of reference counts.
    They cannot call themselves.
    """
    return cast(F, _Kernel(depends_on_source(function)))
