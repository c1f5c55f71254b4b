"""The process that `_compiler.py` starts. It prints each algorithm's name once that is in the disk cache."""

import gc
import os
import sys
import threading


def _end_with_parent() -> None:
    os.read(sys.stdin.fileno(), 1)  # the pipe closes however the parent ends
    os._exit(0)


def _main(priority: str, *algorithms: str) -> None:
    if priority == "urgent":
        gc.disable()  # collecting is a twentieth of the wait, and this process is soon gone
    elif hasattr(os, "nice"):
        os.nice(19)
    sys.modules["scipy"] = None  # type: ignore[assignment]  # Numba would load it, for algebra that no kernel uses
    from iwdcore.solvers._warmup import try_out

    # Only now: on Windows, loading NumPy waits for a read that is under way on standard input.
    threading.Thread(target=_end_with_parent, daemon=True).start()
    for algorithm in algorithms:
        try_out(algorithm)
        print(algorithm, flush=True)
    os._exit(0)


if __name__ == "__main__":
    _main(*sys.argv[1:])
