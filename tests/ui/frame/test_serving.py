"""What the server sends, and whom it talks to."""

import sys

import pytest
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

from iwdcore.ui.frame.base._assets import ASSETS, script_path
from tests.ui.harness import STREAMLIT, serve

# Streamlit's command, in a process that notes and refuses every attempt to reach another address.
WATCHED = """
import runpy, sys
notes = open(sys.argv.pop(1), "w", buffering=1)
def watch(event, about):
    address = about[1] if event == "socket.connect" else about if event == "socket.getaddrinfo" else None
    if isinstance(address, tuple) and address[0] != "127.0.0.1":
        print(event, address[0], file=notes)
        raise OSError("refused by the test")
sys.addaudithook(watch)
runpy.run_module("streamlit", run_name="__main__")
"""


def test_a_script_may_be_kept_only_under_its_own_version_and_no_other_file_is_served(browser, address):
    with browser.new_context(base_url=address) as context:
        served = context.request.get(script_path("dom.js"))
        assert served.body() == ASSETS["dom.js"].read_bytes()
        assert "immutable" in served.headers["cache-control"]
        assert context.request.get("_scripts/older/views/dom.js").headers["cache-control"] == "no-store"
        assert context.request.get("_scripts/older/frame/state/_store.py").status == 404


def test_a_page_of_another_site_makes_streamlit_run_look_nothing_up(tmp_path):
    with serve([sys.executable, "-c", WATCHED, tmp_path / "notes", *STREAMLIT[3:]]) as (address, _):
        stream = address.replace("http", "ws") + "/_stcore/stream"
        with (
            pytest.raises(InvalidStatus),
            connect(stream, origin="http://elsewhere.invalid", proxy=None, open_timeout=90),
        ):
            pass
    assert (tmp_path / "notes").read_text() == ""
