"""Names compiled code after all that went into it, so that an edit or an upgrade never runs old code.

Numba builds into a kernel the kernels that it calls, the values of the constants that it names, and the places of
the fields in its named tuples. Any of these can come from another file.
"""

import hashlib
import inspect
import sys
from collections.abc import Callable, Iterator
from enum import Enum
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

import llvmlite
import numba
import numpy as np

from iwdcore.solvers.kernels._cache_folder import cache_root


def _digest(value: object) -> str:
    return hashlib.sha256(repr(value).encode()).hexdigest()[:16]


# This folder says how kernels are compiled. It is read now, while its files are still those that were imported.
_MACHINERY = _digest([file.read_bytes() for file in sorted(Path(__file__).parent.rglob("*.py"))])
_VERSIONS = sys.implementation.cache_tag, numba.__version__, llvmlite.__version__, np.__version__


def cache_path(function: Callable[..., Any], *details: object) -> Path:
    """Where to keep `function` once compiled. The `details`, such as its signature, go into the name too."""
    key = _digest((list(_ingredients(function, set())), details, _VERSIONS))
    return cache_root() / _MACHINERY / f"{function.__module__.rpartition('.')[2]}.{function.__name__}-{key}"


def _ingredients(function: Any, seen: set[object]) -> Iterator[object]:
    yield function.__module__, function.__qualname__
    if function not in seen:
        seen.add(function)
        names = _names(function.__code__)
        enclosed = [cell.cell_contents for cell in function.__closure__ or ()]
        annotations = inspect.get_annotations(function).values()
        named = [function.__globals__[name] for name in names if name in function.__globals__]
        yield from _describe((function.__code__, function.__defaults__, *enclosed, *annotations, *named), names, seen)


def _names(code: CodeType) -> list[str]:
    """The globals and attributes that the code names."""
    inner = [name for each in code.co_consts if isinstance(each, CodeType) for name in _names(each)]
    return [*code.co_names, *inner]


def _describe(value: Any, names: list[str], seen: set[object]) -> Iterator[object]:
    """What Numba takes from `value`. Of a library's functions, the version says enough."""
    if isinstance(value, tuple):
        yield len(value), getattr(value, "_fields", ())
        for each in value:
            yield from _describe(each, names, seen)
    elif isinstance(value, int | float | complex | str | bytes | np.generic | np.dtype | Enum | None):
        yield value
    elif isinstance(value, np.ndarray):
        yield value.dtype, value.shape, value.tobytes()
    elif isinstance(value, CodeType):
        yield value.co_code, value.co_names, value.co_varnames
        yield from _describe(value.co_consts, names, seen)
    elif isinstance(value, ModuleType):  # as in `module.CONSTANT`
        for name in names:
            if name in vars(value):
                yield from _describe(vars(value)[name], [other for other in names if other != name], seen)
    elif isinstance(value, type):
        yield value.__module__, value.__qualname__
        if issubclass(value, Enum):
            yield list(value)
        elif issubclass(value, tuple) and hasattr(value, "_fields"):
            yield value._fields, getattr(value, "_field_defaults", {})
            yield from _describe(tuple(inspect.get_annotations(value).values()), names, seen)
    elif hasattr(value, "py_func"):
        yield from _ingredients(value.py_func, seen)
