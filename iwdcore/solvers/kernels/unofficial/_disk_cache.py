"""Keeps compiled kernels on disk. Whatever goes wrong with a file, the kernel is simply compiled afresh.

Numba's own cache raises on a damaged file or a full disk, and two processes can mix up its numbered files.
"""

import hashlib
import pickle
import uuid
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from numba.core import caching, compiler, serialize

from iwdcore.solvers.kernels._cache_folder import check_may_compile
from iwdcore.solvers.kernels._cache_key import cache_path

_CHECKSUM_BYTES = hashlib.sha256().digest_size


class DiskCache(caching.NullCache):
    """A file for each signature of one kernel: a checksum, then the code."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function

    def _file(self, signature: Any, codegen: Any) -> Path:
        return Path(f"{cache_path(self._function, signature, codegen.magic_tuple())}.nbc")

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        with suppress(OSError):
            data = self._file(sig, target_context.codegen()).read_bytes()
            checksum, code = data[:_CHECKSUM_BYTES], data[_CHECKSUM_BYTES:]
            if hashlib.sha256(code).digest() == checksum:
                # Numba would first load all its implementations, which only compiling needs.
                return compiler.CompileResult._rebuild(target_context, *pickle.loads(code))
        check_may_compile(self._function.__name__)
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
