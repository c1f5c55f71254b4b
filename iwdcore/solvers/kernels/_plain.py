"""A kernel on Numba's public interface alone.

Numba's own disk cache misses a change to a callee or a constant, trusts a damaged file, raises on a full disk, and
lets two processes mix up the files of two signatures. So each signature of each kernel gets a folder of its own,
named by `cache_path`, with a checksum. Whatever goes wrong there, the kernel is compiled afresh.
"""

import hashlib
import inspect
import shutil
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import cache, wraps
from pathlib import Path
from typing import Any

import numba
from llvmlite.binding import get_host_cpu_name
from numba.extending import overload

from iwdcore.solvers.kernels._cache_folder import check_may_compile, is_writable
from iwdcore.solvers.kernels._cache_key import cache_path

OPTIONS = {"nogil": True, "error_model": "numpy"}

_CHECKSUM = "checksum"
_one_at_a_time = threading.Lock()  # Numba has one cache folder for the whole process


def plain_kernel(function: Callable[..., Any]) -> Callable[..., Any]:
    parameters = inspect.signature(function)
    compiled_for = cache(lambda signature: _compiled(function, signature))

    @wraps(function)
    def call(*arguments: Any, **named: Any) -> Any:
        if len(arguments) != len(parameters.parameters) or named:
            bound = parameters.bind(*arguments, **named)
            bound.apply_defaults()
            arguments = bound.args
        return compiled_for(tuple(map(numba.typeof, arguments)))(*arguments)

    overload(call, jit_options=OPTIONS, strict=False)(lambda *_, **__: function)  # for calls from other kernels
    vars(call)["py_func"] = function
    return call


def _compiled(function: Callable[..., Any], signature: tuple[Any, ...]) -> Any:
    source = function.__code__.co_filename, function.__code__.co_firstlineno  # Numba names its files after these
    folder = cache_path(function, signature, source, get_host_cpu_name())
    if not _is_whole(folder):
        check_may_compile(function.__name__)
    with _one_at_a_time, suppress(Exception):  # a fault of the kernel itself is raised again when it is called
        if is_writable():
            return _cached_in(folder, function, signature)
    return numba.njit(**OPTIONS)(function)


def _cached_in(folder: Path, function: Callable[..., Any], signature: tuple[Any, ...]) -> Any:
    if not _is_whole(folder):
        shutil.rmtree(folder, ignore_errors=True)
    usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
    try:
        compiled = numba.njit(cache=True, **OPTIONS)(function)
    finally:
        numba.config.CACHE_DIR = usual
    compiled.compile(signature)
    if not _is_whole(folder):
        (folder / _CHECKSUM).write_bytes(_checksum(folder))
    return compiled


def _checksum(folder: Path) -> bytes:
    files = sorted(file for file in folder.rglob("*") if file.is_file() and file.name != _CHECKSUM)
    if not files:  # if Numba has used another folder, its code may be out of date
        raise FileNotFoundError(folder)
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).digest()


def _is_whole(folder: Path) -> bool:
    with suppress(OSError):
        return (folder / _CHECKSUM).read_bytes() == _checksum(folder)
    return False
