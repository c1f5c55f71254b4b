"""Compiling in the background, from an empty cache."""

import os
import subprocess
import sys
import time

import psutil
import pytest

from tests.conftest import ROOT

SERVER = """
import sys, time
from iwdcore.solvers import _compiler
_compiler.DEMO = ("neh",)
_compiler.begin_demo_early()
assert _compiler._early[_compiler.DEMO] and "numba" not in sys.modules
from iwdcore.solvers import _warmup
from iwdcore.solvers.kernels._cache_folder import loading_only
usual = _warmup.try_out
def try_out(*arguments):  # this process must leave compiling to its child
    with loading_only():
        usual(*arguments)
_warmup.try_out = try_out
_warmup.warm_up_in_background()
print(__import__("iwdcore").solve("car1", "neh").makespan, flush=True)
time.sleep(600)
"""


def is_running(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


@pytest.mark.slow
@pytest.mark.parametrize("plain", ["", "1"], ids=["fast", "plain"])
def test_a_child_compiles_for_a_waiting_run_and_ends_with_a_killed_server(plain, tmp_path):
    environment = {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path), "IWDLAB_PLAIN": plain}
    with subprocess.Popen([sys.executable, "-c", SERVER], cwd=ROOT, env=environment, stdout=subprocess.PIPE) as server:
        try:
            assert server.stdout.readline().strip() == b"7038"
            deadline = time.monotonic() + 120
            while not (children := psutil.Process(server.pid).children()):
                assert time.monotonic() < deadline
                time.sleep(0.02)
        finally:
            server.kill()
    while any(map(is_running, children)):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    assert not any(tmp_path.rglob("_iwd_plus.*"))  # it did not simply finish its list
