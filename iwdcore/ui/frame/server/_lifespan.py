"""What the server does at its start, and what every request passes through."""

import gc
import socket
import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from pathlib import Path
from urllib.parse import quote

import streamlit as st
from starlette.middleware import Middleware

from iwdcore._errors import InputError
from iwdcore._optional import why_off
from iwdcore._texts import text
from iwdcore.classroom._key import lecturer_key
from iwdcore.solvers._warmup import warm_up_in_background
from iwdcore.ui.frame.base._assets import app_path
from iwdcore.ui.frame.server._capacity import TurnAwayWhenFull, raise_file_limit
from iwdcore.ui.frame.server._chores import UNOFFICIAL, start_chores
from iwdcore.ui.frame.server._compression import CompressStaticFiles
from iwdcore.ui.frame.server._network import EVERYWHERE, network_hosts, public_url, with_host
from iwdcore.ui.frame.server._origins import RefuseOtherSites

ROUTER = Path(__file__).parents[1] / "shell" / "_router.py"
MIDDLEWARE = [Middleware(RefuseOtherSites), Middleware(TurnAwayWhenFull), Middleware(CompressStaticFiles)]


def _say(line: object) -> None:
    print(line, flush=True)


def _announce(host: str, port: int, public: str | None, browser: bool) -> None:
    """Say where the app is, and open it. The port is already listening."""
    scheme = "https" if st.get_option("server.sslCertFile") else "http"
    address = with_host(f"{scheme}://localhost:{port}{app_path('')}".rstrip("/"), EVERYWHERE.get(host, host))
    _say(text("server.started", address=address))
    if public:
        _say(text("server.public", address=public))
    for other in network_hosts(host):
        _say(text("server.network", address=with_host(address, other)))
    try:
        _say(text("server.lecturer", address=f"{public or address}/classroom?key={quote(lecturer_key())}"))
    except InputError as error:
        _say(error)
    if reason := why_off(UNOFFICIAL):
        _say(text("server.plain", reason=reason))
    if browser:
        webbrowser.open(address)


def _reply_without_delay(port: int) -> None:
    """Without TCP_NODELAY, each reply on an open connection waits 40 ms for the acknowledgement of its headers.

    Connections inherit the option from the listening socket. Streamlit does not hand that out, so we look for it.
    """
    for each in gc.get_objects():
        if type(each) is socket.socket and each.family in (socket.AF_INET, socket.AF_INET6):
            with suppress(OSError):  # a closed one
                if each.getsockname()[1] == port:
                    each.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)


@asynccontextmanager
async def lifespan(_app: object) -> AsyncIterator[None]:
    host, port, headless = (st.get_option(f"server.{name}") for name in ("address", "port", "headless"))
    raise_file_limit()
    _reply_without_delay(port)
    warm_up_in_background()
    threading.Thread(target=_announce, args=(host or "0.0.0.0", port, public_url(), not headless), daemon=True).start()
    chores = start_chores()
    yield
    for chore in chores:
        chore.cancel()
