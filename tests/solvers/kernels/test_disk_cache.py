"""A kernel is decorated anew for each "start", so that it has nothing in memory."""

import errno
from pathlib import Path

import pytest

from iwdcore.solvers.kernels._jit import kernel
from iwdcore.solvers.kernels.unofficial._disk_cache import NotCachedError, loading_only


@kernel
def scaled(x, by=2):
    return x * by


def seven_times(x):
    return scaled(x) + scaled(by=5, x=x)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    return tmp_path


def test_a_later_start_loads_each_signature(folder):
    with loading_only(), pytest.raises(NotCachedError):
        kernel(seven_times)(3)
    assert (kernel(seven_times)(3), kernel(seven_times)(0.5)) == (21, 3.5)
    with loading_only():
        assert (kernel(seven_times)(0.5), kernel(seven_times)(3)) == (3.5, 21)
    assert scaled(4) == 8


@pytest.mark.parametrize(
    "damage", [lambda data: b"", lambda data: data[:200], lambda data: data[:500] + bytes(100) + data[600:]]
)
def test_a_damaged_file_is_replaced(damage, folder):
    kernel(seven_times)(3)
    (file,) = folder.rglob("*.*")
    file.write_bytes(damage(file.read_bytes()))
    assert kernel(seven_times)(3) == 21
    with loading_only():
        assert kernel(seven_times)(3) == 21


def test_a_full_disk_only_costs_the_compiling(folder, monkeypatch):
    def write_nothing(path, data):
        path.touch()
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", write_nothing)
    assert kernel(seven_times)(3) == 21
    assert [path for path in folder.rglob("*") if path.is_file()] == []
