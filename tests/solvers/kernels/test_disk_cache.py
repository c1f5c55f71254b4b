"""Both paths' disk caches. A kernel is decorated anew for each "start", so that it has nothing in memory."""

import builtins
import errno
import importlib
import io
import sys

import numba
import pytest

from iwdcore._optional import unofficial
from iwdcore.solvers.kernels import _jit
from iwdcore.solvers.kernels._cache_folder import NotCachedError, loading_only
from iwdcore.solvers.kernels._jit import kernel


@kernel
def scaled(x, by=2):
    return x * by


def seven_times(x):
    return scaled(x) + scaled(by=5, x=x)


@pytest.fixture(params=["fast", "plain"])
def folder(request, tmp_path, monkeypatch):
    if request.param == "plain":
        monkeypatch.setattr(_jit, "unofficial", lambda folder, module: None)
    elif not unofficial(_jit.FAST_PATH, "_dispatcher"):
        pytest.skip("the fast path is off")
    monkeypatch.setattr(sys.modules[__name__], "scaled", kernel(scaled.py_func))
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))
    return tmp_path / "cache"


def test_a_later_start_loads_each_signature(folder):
    with loading_only(), pytest.raises(NotCachedError):
        kernel(seven_times)(3)
    assert (kernel(seven_times)(3), kernel(seven_times)(0.5)) == (21, 3.5)
    written = {file: file.stat().st_mtime_ns for file in folder.rglob("*.nbc")}
    with loading_only():
        assert (kernel(seven_times)(0.5), kernel(seven_times)(3)) == (3.5, 21)
    assert len(written) == 2
    assert {file: file.stat().st_mtime_ns for file in folder.rglob("*.nbc")} == written
    assert (scaled(4), scaled(by=3, x=4)) == (8, 12)


@pytest.mark.parametrize(
    "damage", [lambda data: b"", lambda data: data[:200], lambda data: data[:500] + bytes(100) + data[600:]]
)
def test_a_damaged_file_is_replaced(damage, folder):
    kernel(seven_times)(3)
    (file,) = folder.rglob("*.nbc")
    file.write_bytes(damage(file.read_bytes()))
    with loading_only(), pytest.raises(NotCachedError):
        kernel(seven_times)(3)
    assert kernel(seven_times)(3) == 21
    with loading_only():
        assert kernel(seven_times)(3) == 21


def test_a_full_disk_only_costs_the_compiling(folder, monkeypatch):
    usual, refused = io.open, []

    def open_on_full_disk(file, mode="r", *rest, **named):
        opened = usual(file, mode, *rest, **named)
        if mode == "wb" and str(file).startswith(str(folder)):
            opened.close()
            refused.append(file)
            raise OSError(errno.ENOSPC, "No space left on device")
        return opened

    for module in (io, builtins):
        monkeypatch.setattr(module, "open", open_on_full_disk)
    assert kernel(seven_times)(3) == 21
    assert refused
    assert [path for path in folder.rglob("*") if path.is_file()] == []


USER = """
import imported
from imported import CONSTANT, ROW, TABLE, Pair, callee
from iwdcore.solvers.kernels._jit import kernel

@kernel
def total(pair: Pair):
    return CONSTANT + imported.ATTRIBUTE + ROW[1] + TABLE[0] + callee() + pair.first
"""
IMPORTED = """
from typing import NamedTuple
import numpy as np
from further import DEEP
from iwdcore.solvers.kernels._jit import kernel

CONSTANT, ATTRIBUTE, ROW, TABLE = 1, 2, (0, 3), np.array([4])

class Pair(NamedTuple):
    first: int; second: int

@kernel
def callee():
    return DEEP + 5
"""
EDITS = {
    "a constant": ("= 1,", "= 101,"),
    "a module's attribute": (" 2,", " 102,"),
    "a tuple": ("(0, 3)", "(0, 103)"),
    "an array": ("[4]", "[104]"),
    "a callee": ("+ 5", "+ 105"),
    "a callee's imported constant": ("DEEP = 6", "DEEP = 106"),
    "the order of fields": ("first: int; second: int", "second: int; first: int"),
}


@pytest.fixture
def start(tmp_path, monkeypatch):
    """Imports three small modules afresh, with one edit, and calls their kernel."""
    sources = {"user": USER, "imported": IMPORTED, "further": "DEEP = 6"}
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)

    def start(old="", new=""):
        for name, source in sources.items():
            file, edited = tmp_path / f"{name}.py", source.replace(old, new)
            if not file.exists() or file.read_text() != edited:
                file.write_text(edited)
            sys.modules.pop(name, None)
        importlib.invalidate_caches()
        user = importlib.import_module("user")
        return user.total(user.Pair(7, 107))

    yield start
    for name in sources:
        sys.modules.pop(name, None)


def test_no_edit_to_what_a_kernel_imports_runs_old_code(folder, start):
    assert start() == 28
    assert {what: start(*edit) for what, edit in EDITS.items()} == dict.fromkeys(EDITS, 128)
    with loading_only():
        assert start() == 28


@pytest.mark.parametrize("folder", ["plain"], indirect=True)
def test_code_that_numba_keeps_in_another_folder_is_not_used(folder, start, tmp_path, monkeypatch):
    usual = numba.njit

    def njit_that_ignores_the_folder(*arguments, **options):
        numba.config.CACHE_DIR = str(tmp_path / "elsewhere")
        return usual(*arguments, **options)

    monkeypatch.setattr(numba.config, "CACHE_DIR", "")
    monkeypatch.setattr(numba, "njit", njit_that_ignores_the_folder)
    assert (start(), start(*EDITS["a constant"])) == (28, 128)
    assert any((tmp_path / "elsewhere").rglob("*.nbc"))
