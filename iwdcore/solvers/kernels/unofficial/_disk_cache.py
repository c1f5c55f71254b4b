"""Keeps compiled kernels on disk. Whatever goes wrong with a file, the kernel is simply compiled afresh.

Numba's own cache raises on a damaged file or a full disk, and two processes can mix up its numbered files.
"""

import hashlib
import pickle
import sys
import threading
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any

import llvmlite
import numba
from numba.core import caching, compiler, serialize

from iwdcore.solvers.kernels._cache_folder import cache_root

_CHECKSUM_BYTES = hashlib.sha256().digest_size
_this_thread = threading.local()


class NotCachedError(Exception):
    """Inside `loading_only`, a kernel would have had to be compiled."""


@contextmanager
def loading_only() -> Iterator[None]:
    _this_thread.loading_only = True
    try:
        yield
    finally:
        _this_thread.loading_only = False


@cache
def _digest(files: frozenset[str]) -> str:
    return hashlib.sha256(b"".join(Path(file).read_bytes() for file in sorted(files))).hexdigest()[:16]


class DiskCache(caching.NullCache):
    """A file for each signature of one kernel: a checksum, then the code. Its folder is named after the sources."""

    def __init__(self, function: Callable[..., Any], sources: frozenset[str]) -> None:
        self._name = f"{function.__module__.rpartition('.')[2]}.{function.__name__}"
        self._line = function.__code__.co_firstlineno
        self._sources = _digest(sources)  # now, while the files are still those that were imported

    def _file(self, signature: Any, codegen: Any) -> Path:
        versions = sys.implementation.cache_tag, numba.__version__, llvmlite.__version__
        key = repr((self._line, signature, versions, codegen.magic_tuple()))
        return cache_root() / self._sources / f"{self._name}-{hashlib.sha256(key.encode()).hexdigest()[:16]}.nbc"

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        with suppress(OSError):
            data = self._file(sig, target_context.codegen()).read_bytes()
            checksum, code = data[:_CHECKSUM_BYTES], data[_CHECKSUM_BYTES:]
            if hashlib.sha256(code).digest() == checksum:
                # Numba would first load all its implementations, which only compiling needs.
                return compiler.CompileResult._rebuild(target_context, *pickle.loads(code))
        if getattr(_this_thread, "loading_only", False):
            raise NotCachedError(self._name)
        return None

    def save_overload(self, sig: Any, cres: Any) -> None:
        if cres.library.has_dynamic_globals:  # addresses that hold in this process only
            return
        file, code = self._file(sig, cres.codegen), serialize.dumps(cres._reduce())
        draft = file.with_name(uuid.uuid4().hex)
        try:
            file.parent.mkdir(parents=True, exist_ok=True)
            draft.write_bytes(hashlib.sha256(code).digest() + code)
            draft.replace(file)
        except OSError:
            with suppress(OSError):
                draft.unlink()
