"""What the server does once, or all the time, whoever visits."""

import asyncio
import gc
import socket
import threading
import time
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path
from typing import Any
from urllib.parse import quote

import streamlit as st
from streamlit import net_util, runtime

from iwdcore._errors import InputError
from iwdcore.classroom._key import lecturer_key
from iwdcore.solvers._warmup import warm_up_in_background
from iwdcore.ui.frame.base._assets import app_path
from iwdcore.ui.frame.server._network import EVERYWHERE, network_hosts, with_host

ROUTER = Path(__file__).parents[1] / "shell" / "_router.py"


def _announce(host: str, port: int, browser: bool) -> None:
    """Once the server answers, say where, and open it."""
    local = EVERYWHERE.get(host, host)
    for _ in range(600):
        try:
            socket.create_connection((local, port), timeout=1).close()
            break
        except OSError:
            time.sleep(0.1)
    address = with_host(f"http://localhost:{port}{app_path('')}".rstrip("/"), local)
    print(f"IWD Lab is at {address} (Ctrl-C stops it)", flush=True)
    for other in network_hosts(host):
        print(f"Anyone on your network can open it, with no login: {with_host(address, other)}", flush=True)
    try:
        print(f"The lecturer's link, to keep to yourself: {address}/classroom?key={quote(lecturer_key())}", flush=True)
    except InputError as error:
        print(error, flush=True)
    if browser:
        webbrowser.open(address)


async def _free_ended_sessions() -> None:
    """Streamlit frees a session that has timed out, uploads and all, only when another visitor leaves."""
    manager: Any = runtime.get_instance()._session_mgr
    while True:
        await asyncio.sleep(max(st.get_option("server.disconnectedSessionTTL") / 8, 0.25))
        with manager._storage_lock:
            ended = manager._session_storage._cache.expire()
        if ended:
            while ended:
                ended.pop()[1].session.shutdown()
            gc.collect()  # a session refers to itself


async def _collect_when_quiet() -> None:
    """A collection holds up every visitor, so it waits for a second in which the server had little to do."""
    while True:
        before = time.process_time()
        await asyncio.sleep(1)
        if gc.get_count()[0] > 30_000 and time.process_time() - before < 0.2:
            gc.collect(1)


@asynccontextmanager
async def lifespan(_app: object) -> AsyncIterator[None]:
    # Streamlit would look up the machine's addresses on the internet when a page of another site connects.
    vars(net_util).update(get_external_ip=lambda: None, get_internal_ip=lambda: None)
    gc.set_threshold(1_000_000, 20, 20)  # more than a whole class leaves in one burst
    warm_up_in_background()
    host, port, headless = (st.get_option(f"server.{name}") for name in ("address", "port", "headless"))
    threading.Thread(target=_announce, args=(host or "0.0.0.0", port, not headless), daemon=True).start()
    chores = [asyncio.create_task(chore()) for chore in (_free_ended_sessions, _collect_when_quiet)]
    yield
    for chore in chores:
        chore.cancel()
