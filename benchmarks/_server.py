"""The server that the app benchmarks measure."""

import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import psutil

APP = (sys.executable, "-m", "iwdcore", "app", "--no-browser", "--port")


@contextmanager
def peak_memory(server: "subprocess.Popen[bytes]") -> Iterator[Callable[[], float]]:
    """Samples the server's resident memory during the block. Yields a function that gives the peak in MB."""
    process, over = psutil.Process(server.pid), threading.Event()
    samples = [process.memory_info().rss]

    def sample() -> None:
        while not over.wait(0.01):
            samples.append(process.memory_info().rss)

    thread = threading.Thread(target=sample)
    thread.start()
    try:
        yield lambda: max(samples) / 1e6
    finally:
        over.set()
        thread.join()
