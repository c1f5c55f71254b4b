import time

import pytest

from iwdcore.classroom._rooms import open_room


@pytest.fixture(autouse=True)
def _own_file(data_folder):
    """Every test here begins with no file of rooms."""


@pytest.fixture
def room():
    return open_room("Tuesday")


@pytest.fixture
def wait(monkeypatch):
    """Moves the clock on by some seconds."""
    clock, skipped = time.time, []
    monkeypatch.setattr(time, "time", lambda: clock() + sum(skipped))
    return skipped.append
