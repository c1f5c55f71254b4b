"""A hundred visitors open each page at the same moment, on loopback, after the lecturer has shown it once."""

import asyncio
import json
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import median
from time import perf_counter
from typing import NamedTuple

import iwdcore as iwd
from benchmarks._measure import Figure, at_most
from benchmarks._server import APP, peak_memory
from benchmarks._visitor import Tab, open_tab
from iwdcore.lessons.exercises._worksheet import as_html, exercise_set
from iwdcore.ui.frame.base._course import PAGES
from tests.ui.harness import ROOT, STREAMLIT, serve

VISITORS = 100
_ROUNDS = 3
_PLAIN = [
    str(Path(__file__).with_name("_plain_page.py")) if part == str(ROOT / "app.py") else part for part in STREAMLIT
]
_PATHS = {name: f"/{name}" for name in PAGES} | {
    "home": "/",
    "lab": "/lab?instance=rec13&run=1&seed={seed}",
    "exercises": "/exercises?seed={seed}",
}


class Crowd(NamedTuple):
    tabs: dict[int, Tab]  # by seed, of those who got their page
    slowest: float


async def _crowd(address: str, path: str, seeds: range) -> Crowd:
    tabs, waits, all_done = {}, [0.0], asyncio.Barrier(len(seeds))
    began = perf_counter()

    async def visit(seed: int) -> None:
        try:
            async with open_tab(address, path.format(seed=seed)) as tab:
                await tab.load()
                tabs[seed] = tab
                waits.append(perf_counter() - began)
                await all_done.wait()  # every session stays open until all have their page
        except Exception as error:
            if seed not in tabs:
                print(f"{path}: {error!r}")
                await all_done.wait()

    await asyncio.gather(*map(visit, seeds))
    return Crowd(tabs, max(waits))


def _class(address: str, path: str, first_seed: int = 1) -> Crowd:
    return asyncio.run(_crowd(address, path, range(first_seed, first_seed + VISITORS)))


def _has_own_race(seed: int, tab: Tab) -> bool:
    shown = [tuple(run["orders"][-1]) for run in json.loads(tab.view("player").json)[1]["runs"]]
    return shown == [iwd.solve("rec13", name, seed=seed).order for name in ("iwd", "pso")]


def _has_own_questions(seed: int, tab: Tab) -> bool:
    return any(as_html(exercise_set(seed)[0].given, "en") in element.html.body for element in tab.elements)


def _is_whole(_seed: int, tab: Tab) -> bool:
    return tab.view("saving") is not None and "asked" not in json.loads(tab.view("saving").json)[0]


_CHECKS: dict[str, Callable[[int, Tab], bool]] = {"lab": _has_own_race, "exercises": _has_own_questions}


def _page_figure(page: str, address: str, plain_address: str) -> Figure:
    """A shared host's speed drifts within a minute, so the plain page and this one take turns."""
    path = _PATHS[page]
    asyncio.run(_crowd(address, path, range(1)))
    plains, waits, right, heaviest = [], [], VISITORS, 0
    for turn in range(_ROUNDS):
        plains.append(_class(plain_address, "/").slowest)
        crowd = _class(address, path, 1 + turn * VISITORS)
        waits.append(crowd.slowest)
        right = min(right, sum(_CHECKS.get(page, _is_whole)(seed, tab) for seed, tab in crowd.tabs.items()))
        heaviest = max([heaviest, *(tab.received for tab in crowd.tabs.values())])
    wait, plain = median(waits), median(plains)
    measured = f"{wait:.2f} s, {wait / plain:.1f}× plain ({plain:.2f} s); {heaviest / 1000:.0f} kB; {right} right"
    met = wait <= 3 * plain and heaviest <= 250_000 and right == VISITORS
    return Figure(path.partition("&seed")[0].partition("?seed")[0], measured, f"≤ 3×; ≤ 250 kB; {VISITORS}", met)


async def _beside_a_heavy_run(address: str) -> Crowd:
    async with open_tab(address, "/lab?instance=ta111&time_limit=60&run=1") as tab:
        heavy = asyncio.create_task(tab.load())
        while not any(element.HasField("progress") for element in tab.elements):
            await asyncio.sleep(0.05)
        crowd = await _crowd(address, _PATHS["lab"], range(1, VISITORS + 1))
        heavy.cancel()
    return crowd


def classroom() -> Iterator[Figure]:
    with serve(_PLAIN) as (plain_address, _), serve(APP) as (address, server), peak_memory(server) as peak:
        asyncio.run(_crowd(plain_address, "/", range(1)))
        for page in _PATHS:
            yield _page_figure(page, address, plain_address)
        crowd = asyncio.run(_beside_a_heavy_run(address))
        right = sum(_has_own_race(seed, tab) for seed, tab in crowd.tabs.items())
        yield Figure("The Lab beside a 60 s run on Ta111", f"{crowd.slowest:.2f} s; {right} right")
        yield at_most("Server memory throughout", peak(), 1500, " MB")
