"""What the server sends, and whom it talks to."""

import gzip
import os
import re
import subprocess
import sys
from contextlib import ExitStack, closing
from http.client import HTTPConnection
from types import SimpleNamespace
from urllib.parse import urlsplit

import psutil
import pytest
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

from benchmarks._serving import MOST_BYTES, first_visit_bytes
from iwdcore.ui.frame.base._assets import ASSETS, script_path
from iwdcore.ui.frame.base._course import COURSE
from tests.ui.harness import STREAMLIT, serve

# Streamlit's command, in a process that notes and refuses every attempt to reach another address.
# It also notes each connection that would wait before it sends, and it starts with a Mac's limit on open files.
WATCHED = """
import os, runpy, socket, sys
notes = open(sys.argv.pop(1), "w", buffering=1)
def watch(event, about):
    address = about[1] if event == "socket.connect" else about if event == "socket.getaddrinfo" else None
    if isinstance(address, tuple) and address[0] != "127.0.0.1":
        print("outside", event, address[0], file=notes)
        raise OSError("refused by the test")
sys.addaudithook(watch)
def accept(listener, usual=socket.socket.accept):
    connection, address = usual(listener)
    print("nodelay", address[1], bool(connection.getsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY)), file=notes)
    return connection, address
socket.socket.accept = accept
if os.name != "nt":
    import resource
    resource.setrlimit(resource.RLIMIT_NOFILE, (256, 400))
runpy.run_module("streamlit", run_name="__main__")
"""
PAGE = {"Accept": "text/html"}


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    """A watched server that uses no private name."""
    notes = tmp_path_factory.mktemp("watched") / "notes"
    command, environment = [sys.executable, "-c", WATCHED, notes, *STREAMLIT[3:]], os.environ | {"IWDLAB_PLAIN": "1"}
    with serve(command, env=environment, stdout=subprocess.PIPE, text=True) as (address, process):
        said = [process.stdout.readline() for _ in range(3)]
        yield SimpleNamespace(host=urlsplit(address).netloc, process=process, said=said, notes=notes.read_text)


def fetch(server, path, headers=(), method="GET"):
    with closing(HTTPConnection(server.host, timeout=90)) as connection:
        connection.connect()
        port = connection.sock.getsockname()[1]
        connection.request(method, path, "{}" if method == "POST" else None, dict(headers))
        reply = connection.getresponse()
        return SimpleNamespace(status=reply.status, headers=reply.headers, body=reply.read(), port=port)


def open_tab(server, origin=None):
    return connect(f"ws://{server.host}/_stcore/stream", origin=origin, proxy=None, open_timeout=90)


def test_a_script_may_be_kept_only_under_its_own_version_and_no_other_file_is_served(browser, address):
    with browser.new_context(base_url=address) as context:
        served = context.request.get(script_path("dom.js"))
        assert served.body() == ASSETS["dom.js"].read_bytes()
        assert "immutable" in served.headers["cache-control"]
        assert context.request.get("_scripts/older/views/dom.js").headers["cache-control"] == "no-store"
        assert context.request.get("_scripts/older/frame/state/_store.py").status == 404


@pytest.mark.parametrize("lesson", COURSE)
def test_a_first_visit_to_a_lesson_is_small(browser, address, lesson):
    assert 500_000 < first_visit_bytes(browser, f"{address}/{lesson}") <= MOST_BYTES


def test_streamlits_script_is_compressed_for_those_who_can_read_it(plain):
    script = re.search(r'src="\.(/static/[^"]+)"', fetch(plain, "/").body.decode())[1]
    packed, whole = fetch(plain, script, {"Accept-Encoding": "gzip"}), fetch(plain, script)
    assert gzip.decompress(packed.body) == whole.body
    assert len(packed.body) < len(whole.body) / 2
    assert (packed.headers["Vary"], packed.headers["Cache-Control"]) == (
        "Accept-Encoding",
        whole.headers["Cache-Control"],
    )


def test_a_reply_is_sent_without_delay(plain):
    assert f"nodelay {fetch(plain, '/_stcore/health').port} True" in plain.notes()


def test_the_terminal_says_when_the_gains_are_off(plain):
    assert "because IWDLAB_PLAIN is set" in plain.said[-1]


@pytest.mark.parametrize(
    "origin", ["http://elsewhere.invalid", "null", "http://[", "http://localhost.elsewhere.invalid"]
)
def test_a_page_of_another_site_is_refused_and_nothing_is_looked_up(plain, origin):
    with pytest.raises(InvalidStatus), open_tab(plain, origin):
        pass
    for own in (f"http://{plain.host}", "http://localhost:8080"):
        with open_tab(plain, own):
            pass
    assert "outside" not in plain.notes()


@pytest.mark.skipif(sys.platform != "linux", reason="reads another process's limit")
def test_a_full_server_turns_newcomers_away_and_serves_those_inside(plain):
    assert psutil.Process(plain.process.pid).rlimit(psutil.RLIMIT_NOFILE) == (400, 400)
    with ExitStack() as stack:
        tabs = []
        while (page := fetch(plain, "/river", PAGE)).status == 200:
            tabs.append(stack.enter_context(open_tab(plain)))
        assert 55 < len(tabs) < 100
        assert page.status == 503
        assert "The server is full" in page.body.decode()
        assert "服务器已满" in page.body.decode()
        assert fetch(plain, "/classroom", PAGE).status == 200

        with pytest.raises(InvalidStatus):  # noqa: PT012
            for _ in range(100):
                tabs.append(stack.enter_context(open_tab(plain)))
        poll = fetch(plain, "/_class/look", method="POST")
        assert (poll.status, poll.headers["Connection"]) == (401, "close")  # answered: this phone has no seat
        assert fetch(plain, "/" + script_path("dom.js")).status == 200
        assert all(tab.ping().wait(90) for tab in tabs)
