"""What a first visit fetches, how long a request waits, and the server under a crowd of heavy runs."""

import asyncio
import json
import os
from collections.abc import Iterator
from contextlib import AsyncExitStack, closing
from http.client import HTTPConnection
from statistics import median
from time import perf_counter
from urllib.parse import urlsplit

import psutil
from playwright.sync_api import Browser, Request, sync_playwright

from benchmarks._measure import Figure, at_most, median_seconds
from benchmarks._server import APP, peak_memory
from benchmarks._visitor import Tab, open_tab
from iwdcore.ui.frame.base._course import COURSE
from tests.ui.harness import go_to, launch, new_context, serve

MOST_BYTES = 1_300_000
_VISITORS = int(os.environ.get("IWDLAB_VISITORS", "100"))
_HEAVY = "/lab?instance=ta111&time_limit={seconds}&run=1&seed={seed}"
_WATCHED_SECONDS = 0.9 * _VISITORS


def first_visit_bytes(browser: Browser, url: str) -> int:
    """All replies to a browser with an empty cache, as sent and with their headers. The WebSocket is left out."""
    requests: list[Request] = []
    with new_context(browser, []) as context:
        context.on("requestfinished", lambda request: requests.append(request))
        go_to(context.new_page(), url).evaluate("document.fonts.ready.then(() => null)")
        sizes = [request.sizes() for request in requests if request.url.startswith("http")]
    return sum(each["responseHeadersSize"] + each["responseBodySize"] for each in sizes)


def serving() -> Iterator[Figure]:
    with sync_playwright() as playwright, serve(APP) as (address, _):
        browser = launch(playwright)
        for lesson in COURSE:
            size = first_visit_bytes(browser, f"{address}/{lesson}")
            yield at_most(f"A first visit to /{lesson}", size / 1e6, MOST_BYTES / 1e6, " MB")
        with closing(HTTPConnection(urlsplit(address).netloc)) as connection:

            def ask() -> None:
                connection.request("GET", "/_stcore/health")
                connection.getresponse().read()

            yield at_most("A request on an open connection", 1000 * median_seconds(ask, 51), 20, " ms")


async def _race(address: str) -> float:
    began = perf_counter()
    async with open_tab(address, "/lab?instance=rec13&run=1") as tab:
        await tab.load()
        assert len(json.loads(tab.view("player").json)[1]["runs"]) == 2
        return perf_counter() - began


async def _open_heavy(stack: AsyncExitStack, address: str, seconds: float) -> list[Tab]:
    paths = [_HEAVY.format(seconds=seconds, seed=seed) for seed in range(_VISITORS)]
    return [await stack.enter_async_context(open_tab(address, path, patience=3600)) for path in paths]


async def _races_beside_heavy_runs(address: str) -> list[float]:
    """The waits of a visitor who races on Rec13 again and again, from when all the others have asked for their run."""
    await _race(address)
    async with AsyncExitStack() as stack:
        tabs = await _open_heavy(stack, address, 60)
        loads = [asyncio.create_task(tab.load()) for tab in tabs]
        async with asyncio.timeout(120):
            while not all(any(each.HasField("progress") for each in tab.elements) for tab in tabs):
                await asyncio.sleep(0.1)
        waits, end = [], perf_counter() + _WATCHED_SECONDS
        while perf_counter() < end:
            waits.append(await _race(address))
            await asyncio.sleep(2)
        for load in loads:
            load.cancel()
    return waits


async def _finish_and_stay(address: str) -> int:
    """Shorter runs, so that all finish. Every tab stays open with its replay."""
    async with AsyncExitStack() as stack:
        tabs = await _open_heavy(stack, address, 2)
        await asyncio.gather(*(tab.load() for tab in tabs))
        return sum(tab.view("player") is not None for tab in tabs)


def _seconds_until_idle(server: psutil.Process) -> float:
    began = perf_counter()
    while server.cpu_percent(0.25) > 20 and perf_counter() - began < 120:
        pass
    return perf_counter() - began


def heavy_runs() -> Iterator[Figure]:
    with serve(APP) as (address, server), peak_memory(server) as peak:
        waits = asyncio.run(_races_beside_heavy_runs(address))
        idle = _seconds_until_idle(psutil.Process(server.pid))
        yield at_most(f"Server memory, {_VISITORS} visitors with 60 s runs on Ta111", peak(), 2000, " MB")
        yield at_most("…the slowest Rec13 race beside them", max(waits), 5, " s", f"median {median(waits):.2f} s")
        yield Figure("…idle after their tabs close", f"{idle:.1f} s")
    with serve(APP) as (address, server), peak_memory(server) as peak:
        shown = asyncio.run(_finish_and_stay(address))
        yield at_most("Server memory, 2 s runs that all finish and stay open", peak(), 2000, " MB", f"{shown} shown")
