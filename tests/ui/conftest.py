import os
import sys
from functools import partial

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.conftest import missing
from tests.ui import harness
from tests.ui.engines.drivers import ENGINES
from tests.ui.stage import connect_stage, serve_stage
from tests.ui.tabs import Tabs

expect.set_options(timeout=harness.PATIENCE_MS)
# A test's page lives for seconds, too short to repay most of V8's optimising and collecting.
_BRIEF_PAGES = "--js-flags=--no-opt --invocation-count-for-maglev=8000 --min-semi-space-size=32 --no-flush-bytecode"


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """The quick subset leaves out the pages. Tests of the whole app stay in one process, so that one server will do."""
    for item in items:
        if item.path.is_relative_to(harness.ROOT / "tests" / "ui") or "browser" in item.fixturenames:
            item.add_marker(pytest.mark.slow)
        if "address" in item.fixturenames:
            item.add_marker(pytest.mark.xdist_group("whole app"))
    items.sort(
        key=lambda item: not {"browser", "window"} & {*item.fixturenames}
    )  # short tests last, so both processes end together


@pytest.fixture(autouse=True)
def _own_main(monkeypatch):
    """Running a page here replaces `__main__`, which a later test's worker processes would then import."""
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])


@pytest.fixture(scope="session")
def browser():
    if not harness.find_chrome():
        missing(harness.NO_BROWSER)
    with sync_playwright() as playwright:
        yield harness.launch(playwright, _BRIEF_PAGES)


@pytest.fixture(scope="module", params=ENGINES)
def window(request, tmp_path_factory):
    """A window of WebKit, and then one of Firefox."""
    find, start = ENGINES[request.param]
    if not (program := find()):
        missing(f"{request.param} is not installed; .ci/run names the packages")
    with start(program, tmp_path_factory.mktemp("profile")) as opened:
        yield opened


@pytest.fixture(scope="session")
def server():
    with harness.serve(env=os.environ | {"IWDLAB_KEY": harness.KEY}) as started:
        yield started


@pytest.fixture(scope="session")
def address(server):
    return server[0]


@pytest.fixture(scope="session")
def tabs(browser, address):
    return Tabs(browser, address)


@pytest.fixture
def visit(tabs):
    """Opens a path as a new visitor. A traceback, console error or outside request then fails the test."""
    yield tabs.open
    assert tabs.release() == []


@pytest.fixture
def visit_own(browser):
    """As `visit`, for a test that starts its own server. It takes the whole address."""
    tabs = Tabs(browser, "")
    yield partial(tabs.open, fresh=True)
    assert tabs.release() == []


@pytest.fixture(scope="session")
def stage_address():
    with serve_stage() as address:
        yield address


@pytest.fixture(scope="session")
def stage_tabs(browser, stage_address):
    return Tabs(browser, stage_address, connect_stage)


@pytest.fixture
def stage(stage_tabs):
    """As `visit`, but the tab shows only the page's views (see `stage.py`). Prefer it where that is enough."""
    yield stage_tabs.open
    assert stage_tabs.release() == []
