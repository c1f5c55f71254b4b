"""The kernels without `unofficial/`. `IWDLAB_PLAIN=1 python run.py test` puts every other test on that path too."""

import hashlib
import json
import os
import re
import shutil
import subprocess
import sys
from functools import partial

import numpy as np
import pytest

import iwdcore as iwd
from iwdcore import _optional
from iwdcore.problem._objectives import OBJECTIVES
from iwdcore.solvers import _warmup
from iwdcore.solvers._registry import takes
from iwdcore.solvers.kernels._jit import FAST_MODULES, FAST_PATH
from tests.conftest import ROOT

FOLDER = FAST_PATH.replace(".", "/")
PUBLIC = {"numba", "numba.extending", "llvmlite", "llvmlite.binding"}


def recordings():
    """A checksum of every frame of every algorithm."""
    random = np.random.default_rng(1)
    ties, huge = random.integers(0, 3, (19, 9)), random.integers(0, 2**30 // (6 * 40), (6, 40))  # strains overflow
    found = {}
    for algorithm in iwd.algorithm_names():
        frames = []
        for instance in ("rec13", *map(iwd.Instance, (ties, huge, [[4, 2]], [[4, 2], [1, 3]]))):
            frames += iwd.solve(instance, algorithm, record=True, generations=20, evaluations=30_000).frames
        for objective in filter(partial(takes, algorithm), OBJECTIVES[1:]):
            for instance in (iwd.Instance(times, due_dates=times.sum(axis=1) * 2) for times in (ties, huge)):
                frames += iwd.solve(instance, algorithm, record=True, generations=5, objective=objective).frames
        cells = [[np.asarray(value).tolist() for value in vars(frame).values()] for frame in frames]
        found[algorithm] = hashlib.sha256(repr(cells).encode()).hexdigest()
    return found


def python(*arguments, cwd=ROOT, **variables):
    environment = {**os.environ, "PYTHONPATH": str(cwd), "IWDLAB_PLAIN": "", **variables}
    done = subprocess.run([sys.executable, *arguments], cwd=cwd, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done


@pytest.mark.slow
def test_the_released_results_and_every_frame_are_the_same():
    python("-m", "pytest", "-q", "-p", "no:cacheprovider", "tests/test_released.py", IWDLAB_PLAIN="1")
    script = f"""
import json, sys, {__name__} as tests
print(json.dumps(tests.recordings()))
assert not [name for name in sys.modules if name.startswith("{FAST_PATH}")]
"""
    assert json.loads(python("-c", script, IWDLAB_PLAIN="1").stdout) == recordings()


@pytest.mark.slow
@pytest.mark.parametrize("kept", ["nothing", "the folder", "__init__.py"])
def test_the_folder_can_be_emptied_or_deleted(kept, tmp_path):
    for name in ("iwdcore", "instances"):
        shutil.copytree(ROOT / name, tmp_path / name, ignore=shutil.ignore_patterns("__pycache__", "unofficial"))
    shutil.copy(ROOT / "app.py", tmp_path)
    if kept != "nothing":
        (tmp_path / FOLDER).mkdir()
    if kept == "__init__.py" and (ROOT / FOLDER / kept).exists():
        shutil.copy(ROOT / FOLDER / kept, tmp_path / FOLDER)
    done = python("-m", "iwdcore", "solve", "car1", "--algorithm", "palmer", "--json", cwd=tmp_path)
    assert json.loads(done.stdout)["makespan"] == iwd.solve("car1", "palmer").makespan
    assert done.stderr.count("fast path is off") == 1


@pytest.fixture
def notice(monkeypatch, capsys):
    """What a new process would say, asked twice."""
    remembering = (_optional.why_off, _optional.unofficial, _warmup.say_if_plain)
    monkeypatch.delenv("IWDLAB_PLAIN", raising=False)

    def notice():
        for function in remembering:
            function.cache_clear()
        _warmup.say_if_plain()
        _warmup.say_if_plain()
        return capsys.readouterr()

    yield notice
    for function in remembering:
        function.cache_clear()


def test_the_terminal_says_once_that_the_plain_path_was_asked_for(notice, monkeypatch):
    monkeypatch.setenv("IWDLAB_PLAIN", "1")
    out, err = notice()
    assert (out, err.count("fast path is off, because IWDLAB_PLAIN is set")) == ("", 1)


def test_an_untested_numba_switches_the_fast_path_off(notice, monkeypatch):
    pytest.importorskip(f"{FAST_PATH}._vectors")
    monkeypatch.setattr(_optional.metadata, "version", lambda library: "0.99.0")
    assert "numba 0.99.0" in notice().err
    assert [_optional.unofficial(FAST_PATH, module) for module in FAST_MODULES] == [None] * len(FAST_MODULES)


def test_on_a_tested_numba_the_whole_fast_path_is_in_use():
    if reason := _optional.why_off(FAST_PATH):
        pytest.skip(reason)
    from iwdcore.solvers.kernels._evaluate import makespans
    from iwdcore.solvers.kernels._moves import price_moves

    for each in (makespans, price_moves):
        assert each.py_func.__module__.startswith(FAST_PATH)
        assert type(each).__module__.startswith(FAST_PATH)


def test_only_the_folder_knows_the_private_parts_of_numba():
    files = [file for name in ("iwdcore", "pages", "benchmarks") for file in (ROOT / name).rglob("*.py")]
    outside = "\n".join(file.read_text(encoding="utf-8") for file in files if file.parent != ROOT / FOLDER)
    imported = set(re.findall(r"^\s*(?:from|import) ((?:numba|llvmlite)[\w.]*)", outside, re.MULTILINE))
    assert "numba" in imported
    assert imported <= PUBLIC
    assert (
        re.findall(r"numba\.core|\b_nrt\b|import .*\bintrinsic|(?:from|import) .*kernels.*\bunofficial", outside) == []
    )
