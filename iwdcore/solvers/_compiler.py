"""Has a child process compile algorithms into the disk cache. In the server, that would hold up every page.

This file loads no Numba, so a first start can set the child going before its own slow imports.
"""

import os
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress

from iwdcore._paths import PACKAGE
from iwdcore.solvers.kernels._cache_folder import cache_root, is_empty, is_writable

DEMO = ("iwd", "pso")

_early: dict[tuple[str, ...], "subprocess.Popen[str] | None"] = {}


def _spawn(algorithms: Sequence[str], urgent: bool) -> "subprocess.Popen[str] | None":
    if algorithms and is_writable():
        with suppress(OSError):
            return subprocess.Popen(
                [sys.executable, "-m", f"{__name__}_child", "urgent" if urgent else "idle", *algorithms],
                cwd=PACKAGE.parent,
                env={**os.environ, "NUMBA_CACHE_DIR": str(cache_root())},
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,  # a fault shows when a run compiles the same kernel
                text=True,
                creationflags=0 if urgent else getattr(subprocess, "IDLE_PRIORITY_CLASS", 0),
            )
    return None


def begin_demo_early() -> None:
    """On the first start ever, begin on the demo's algorithms. `compile_in_child` takes that child over."""
    if DEMO not in _early and is_writable() and is_empty():
        _early[DEMO] = _spawn(DEMO, urgent=True)


def compile_in_child(algorithms: Sequence[str], urgent: bool) -> Iterator[str]:
    """Yield each algorithm as it reaches the disk cache."""
    if child := _early.pop(DEMO, None) or _spawn(algorithms, urgent):
        with child:
            yield from (name for name in map(str.strip, child.stdout or ()) if name in algorithms)
