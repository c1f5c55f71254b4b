import gc
import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

ROOT = Path(__file__).resolve().parent.parent

gc.set_threshold(100_000, 20, 100)  # with these libraries loaded, collecting is a tenth of the time

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def missing(what):
    """Skips the test and says why. In CI nothing may be missing."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(what)


@pytest.fixture(scope="session", autouse=True)
def _own_rooms(tmp_path_factory):
    """No test, and no server that one starts, may meet the developer's own rooms or key."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("IWDLAB_DATA", str(tmp_path_factory.mktemp("data")))
        patch.delenv("IWDLAB_KEY", raising=False)
        yield


@pytest.fixture
def data_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("IWDLAB_DATA", str(tmp_path / "data"))
    return tmp_path / "data"


@pytest.fixture(scope="session")
def reference():
    """The folder of public files to check against. They are not part of the project."""
    folder = ROOT.parent / "shared" / "reference"
    if not folder.is_dir():
        missing("the public reference files are not beside the checkout, in ../shared/reference")
    return folder
