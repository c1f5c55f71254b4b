"""Where compiled kernels are kept. This file loads no Numba, so it can be asked at once after a start."""

import os
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import platformdirs

_this_thread = threading.local()


class NotCachedError(Exception):
    """Inside `loading_only`, a kernel would have had to be compiled."""


def cache_root() -> Path:
    return Path(os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_path("iwdlab", appauthor=False)).absolute()


def is_writable() -> bool:
    try:
        cache_root().mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryFile(dir=cache_root(), buffering=0) as probe:
            probe.write(b"0")
    except OSError:
        return False
    return True


def is_empty() -> bool:
    return next(cache_root().glob("*/*"), None) is None


@contextmanager
def loading_only() -> Iterator[None]:
    _this_thread.loading_only = True
    try:
        yield
    finally:
        _this_thread.loading_only = False


def check_may_compile(name: str) -> None:
    if getattr(_this_thread, "loading_only", False):
        raise NotCachedError(name)
