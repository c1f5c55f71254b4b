"""Where compiled kernels are kept. This file loads no Numba, so it can be asked at once after a start."""

import os
import tempfile
from pathlib import Path

import platformdirs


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
    return next(cache_root().glob("*/*.nbc"), None) is None
