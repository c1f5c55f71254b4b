import asyncio
import errno
import gzip
import re
import socket
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest
import streamlit as st
from starlette.responses import Response

from iwdcore import InputError
from iwdcore.ui.frame.server import _capacity, _lifespan, _network
from iwdcore.ui.frame.server._chores import repeat
from iwdcore.ui.frame.server._compression import CompressStaticFiles
from iwdcore.ui.frame.server._serve import _free_port


@pytest.mark.parametrize("code", [errno.EACCES, 10013])
def test_a_reserved_port_is_passed_over_unless_it_was_asked_for(code, monkeypatch):
    def bind(_, address):
        if address[1] < 8504:
            raise OSError(code, "access forbidden")

    monkeypatch.setattr(socket.socket, "bind", bind)
    monkeypatch.setattr(socket.socket, "connect_ex", lambda *_: errno.ECONNREFUSED)
    assert _free_port("127.0.0.1", None) == 8504
    with pytest.raises(InputError, match="access forbidden"):
        _free_port("127.0.0.1", 8502)


def test_a_port_that_answers_is_in_use_even_where_it_can_be_bound(monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as other:
        monkeypatch.setattr(socket.socket, "bind", lambda *_: None)  # as on Windows and macOS
        with pytest.raises(InputError, match="is in use"):
            _free_port("0.0.0.0", other.getsockname()[1])


@pytest.mark.parametrize(
    "url", ["", "lab.example", "ftp://lab.example", "https://", "https://a b", "http://a/?x=1", "http://a:70000"]
)
def test_a_public_url_that_is_no_address_is_refused(url):
    with pytest.raises(InputError, match="--public-url must be"):
        _network.check_public_url(url)


@pytest.mark.parametrize(
    ("base", "first", "streamlit_says", "page", "home"),
    [
        ("iwdlab", None, "https://lab.example/iwd/river", "river", "https://lab.example/iwdlab"),
        ("lab", None, "https://lab.example/river", "river", "https://lab.example/lab"),
        ("", "https://lab.example/iwdlab", "https://lab.example/iwd/lab", "lab", "https://lab.example/iwdlab"),
        ("", "https://lab.example/iwdlab/river", "https://lab.example/iwd", "home", "https://lab.example/iwdlab"),
        ("", "https://lab.example/iwd/lab", "https://lab.example/iwd/lab", "lab", "https://lab.example/iwd"),
        ("", "http://iwdlab", "http://iwd/river", "river", "http://iwdlab"),
    ],
)
def test_a_shared_address_keeps_an_end_that_is_a_pages_name(base, first, streamlit_says, page, home, monkeypatch):
    streamlit = SimpleNamespace(
        context=SimpleNamespace(url=streamlit_says),
        session_state={"page": page, "first_address": first},
        get_option={"server.baseUrlPath": base}.get,
    )
    monkeypatch.setattr(_network, "st", streamlit)
    assert _network.shared_address("classroom") == f"{home}/classroom"
    monkeypatch.setenv("IWDLAB_PUBLIC_URL", "https://public.example:8443/or/")
    assert _network.shared_addresses("lab") == ["https://public.example:8443/or/lab"]
    assert _network.shared_address("home") == "https://public.example:8443/or/"


def test_the_terminal_says_https_when_tls_is_on(monkeypatch, capsys):
    monkeypatch.setattr(st, "get_option", {"server.sslCertFile": "cert.pem", "server.baseUrlPath": "iwdlab"}.get)
    _lifespan._announce("127.0.0.1", 8501, None, browser=False)
    assert re.findall(r"\w+://[^? ]+", capsys.readouterr().out) == [
        "https://127.0.0.1:8501/iwdlab",
        "https://127.0.0.1:8501/iwdlab/classroom",
    ]


def run_async(work):
    """In a thread, since Playwright may hold this one's event loop."""
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(asyncio.run, work).result()


def test_a_chore_that_fails_is_logged_once_and_goes_on(caplog):
    faults = [asyncio.CancelledError(), *(AttributeError("_storage_lock") for _ in range(3))]

    def chore():
        raise faults.pop()

    with pytest.raises(asyncio.CancelledError):
        run_async(repeat(chore, 0))
    assert faults == []
    assert [str(record.exc_info[1]) for record in caplog.records] == ["_storage_lock"]


async def ask(app, path, **headers):
    sent, pairs = [], [(name.replace("_", "-").encode(), value.encode()) for name, value in headers.items()]

    async def send(message):
        sent.append(message)

    await app({"type": "http", "method": "GET", "path": path, "headers": pairs}, None, send)
    return sent[0]["status"], sent[1]["body"]


def test_a_static_file_is_read_and_compressed_once_and_a_missing_one_is_not_kept():
    asked = []

    async def files(scope, receive, send):
        asked.append(scope["path"])
        keeping = "immutable" if "main" in scope["path"] else "no-cache"
        await Response(b"text", headers={"Cache-Control": keeping})(scope, receive, send)

    async def visit():
        app, names = CompressStaticFiles(files), ["main"] * 50 + ["missing"] * 2
        return await asyncio.gather(*(ask(app, f"/static/js/{name}.js", accept_encoding="gzip") for name in names))

    replies = run_async(visit())
    assert {gzip.decompress(body) for _, body in replies[:50]} == {b"text"}
    assert asked == ["/static/js/main.js", "/static/js/missing.js", "/static/js/missing.js"]


def test_past_the_limit_on_tabs_only_a_room_opens_until_one_closes(monkeypatch):
    monkeypatch.setattr(_capacity, "MAX_TABS", 1)
    closing = asyncio.Event()

    async def inner(scope, receive, send):
        await (closing.wait() if scope["type"] == "websocket" else Response(b"page")(scope, receive, send))

    async def visit():
        app = _capacity.TurnAwayWhenFull(inner)
        tab = asyncio.create_task(app({"type": "websocket"}, None, None))
        await asyncio.sleep(0)
        replies = [await ask(app, path, accept="text/html") for path in ("/lab", "/classroom", "/media/report.html")]
        closing.set()
        await tab
        return [status for status, _ in (*replies, await ask(app, "/lab", accept="text/html"))]

    assert run_async(visit()) == [503, 200, 200, 200]
