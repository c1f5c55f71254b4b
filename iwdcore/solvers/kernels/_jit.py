"""The `@kernel` decorator, and the choice between the fast path (`unofficial/`) and the plain one."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

from iwdcore._optional import unofficial
from iwdcore.solvers.kernels._plain import plain_kernel

F = TypeVar("F", bound=Callable[..., Any])

FAST_PATH = "iwdcore.solvers.kernels.unofficial"
FAST_MODULES = ("_dispatcher", "_vector_evaluate", "_vector_moves")


def kernel(function: F) -> F:
    """Compile `function` on first use. Its `py_func` is the function as written.

    Kernels are serial and release the GIL, because Numba's own threads can hang when several Streamlit sessions
    call them. They must not allocate, slice-assign or call themselves: the fast path, whose loops count no
    references, refuses that.
    """
    fast = unofficial(FAST_PATH, "_dispatcher")
    return cast(F, fast.FastKernel(function) if fast else plain_kernel(function))


def faster_in(module: str) -> Callable[[F], F]:
    """On the fast path, use the function of the same name in that module of `unofficial/` instead."""
    fast = unofficial(FAST_PATH, module)
    return lambda plain: getattr(fast, plain.__name__) if fast else plain
