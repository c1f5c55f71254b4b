"""The app in Chromium: waits, frame rates and sizes, on a warm server and on a first start."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import median
from time import perf_counter
from typing import Any

from playwright.sync_api import Page, sync_playwright

from benchmarks._measure import Figure, at_least, at_most, median_seconds
from benchmarks._server import APP, peak_memory
from iwdcore.problem._objectives import OBJECTIVES
from tests.ui.harness import PROJECTOR, ROOT, launch, open_page, serve, settle

# Each is timed inside the page, up to the frame that shows the change.
_PAINTED = "await new Promise(done => requestAnimationFrame(() => setTimeout(done)))"
_KEY = f"""async (target, keys) => {{
    const began = performance.now();
    target.dispatchEvent(new KeyboardEvent("keydown", {{...keys, bubbles: true, composed: true, cancelable: true}}));
    {_PAINTED};
    return performance.now() - began;
}}"""
_RUN = f"""async (button, seed) => {{
    const titles = () => [...document.querySelectorAll(".st-key-lab_stage *")].map(box => box.shadowRoot?.textContent);
    const began = performance.now();
    button.click();
    while (!titles().some(words => words?.includes(`seed ${{seed}}`))) await new Promise(requestAnimationFrame);
    {_PAINTED};
    return (performance.now() - began) / 1000;
}}"""
_FRAMES = """async () => {
    const began = performance.now();
    let frames = 0;
    while (performance.now() - began < 1000) frames += Boolean(await new Promise(requestAnimationFrame));
    return frames * 1000 / (performance.now() - began);
}"""


def _run(page: Page, seed: int) -> float:
    page.get_by_label("Seed", exact=True).fill(str(seed))
    page.keyboard.press("Enter")
    settle(page)
    return float(page.get_by_role("button", name="Run", exact=True).evaluate(_RUN, seed))


def _key_press(page: Page, target: str, watched: str, *keys: str) -> float:
    """The median milliseconds from a key to the next painted frame. Fails if the key changes nothing."""
    waits = []
    for key in keys:
        before = page.locator(watched).first.text_content()
        waits.append(page.locator(target).first.evaluate(_KEY, {"key": key}))
        assert page.locator(watched).first.text_content() != before
    return float(median(waits))


def _playback(page: Page, name: str) -> Iterator[Figure]:
    page.get_by_role("button", name="First").click()
    step = _key_press(page, ".timeline", ".timeline output", *["ArrowRight"] * 9)
    yield at_most(f"A timeline step, {name}", step, 100, " ms")
    page.get_by_role("button", name="First").click()
    page.get_by_role("button", name="Play", exact=True).click()
    yield at_least(f"Playback, {name}", page.evaluate(_FRAMES), 30, " frames/s")


def pages() -> Iterator[Figure]:
    with sync_playwright() as playwright, serve(APP) as (address, server):
        visit = partial(open_page, launch(playwright), address, faults=[])
        visit("/lab?run=1").wait_for_selector(".timeline")
        page = visit("/lab?instance=rec13")
        page.context.browser.contexts[0].close()
        waits = [_run(page, seed) for seed in range(2, 9)]
        yield at_most("Run to visible charts, Rec13", median(waits), 1, " s", f"a tab's first: {waits[0]:.2f} s")
        yield from _playback(page, "Rec13")
        for objective in OBJECTIVES:
            page.goto(f"{address}/lab?instance=rec13&objective={objective}")
            settle(page)
            waits = [_run(page, seed) for seed in range(2, 9)]
            yield at_most(f"Run to visible charts, Rec13, {objective}", median(waits), 0.5, " s")

        for name in ("workshop", "rec13", "ta111"):
            page.goto(f"{address}/flow_shop?instance={name}&step=table")
            settle(page)
            reorder = _key_press(page, ".jobs .job", ".jobs", *["ArrowRight", "ArrowLeft"] * 5)
            yield at_most(f"A job reorder, {name.capitalize()}", reorder, 100, " ms")
        page.goto(f"{address}/equations?step=debugger")
        settle(page)
        yield at_most(
            "A debugger step", _key_press(page, ".timeline", ".view:has(.timeline)", *["ArrowRight"] * 9), 100, " ms"
        )
        page.goto(f"{address}/river?seed=2")
        page.get_by_role("button", name="100").first.click()
        page.wait_for_timeout(2500)
        yield at_least("The river with 100 drops", page.evaluate(_FRAMES), 30, " frames/s")

        received: list[int] = []
        page.on("websocket", lambda socket: socket.on("framereceived", lambda frame: received.append(len(frame))))
        page.goto(f"{address}/lab?instance=ta111")
        with peak_memory(server) as peak:
            wait = _run(page, 2)
            settle(page)
        yield at_most("Server memory, recorded run on Ta111", peak(), 500, " MB", f"charts after {wait:.1f} s")
        yield at_most("Sent to the browser for it", sum(received) / 1e6, 10, " MB")
        yield from _playback(page, "Ta111")


def _first_start(browser: Any, environment: dict[str, str]) -> Iterator[Figure]:
    page = browser.new_page(viewport=PROJECTOR)
    began = perf_counter()
    with serve(APP, env=environment) as (address, _):
        page.goto(address)
        page.locator("canvas").first.wait_for()
        yield at_most("First start ever: command to home page", perf_counter() - began, 5, " s")
        page.get_by_text("Watch IWD race PSO").click()
        page.locator(".timeline").wait_for(timeout=120_000)
        yield at_most("…to the demo's charts", perf_counter() - began, 8, " s")
    page.close()


def starts() -> Iterator[Figure]:
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as cache:
        environment = {**os.environ, "NUMBA_CACHE_DIR": cache}
        yield from _first_start(launch(playwright), environment)
        command = [sys.executable, "-m", "iwdcore", "solve", "car1"]
        solve = partial(subprocess.run, command, cwd=ROOT, env=environment, check=True, capture_output=True)
        compiled = set(Path(cache).rglob("*.nbc"))
        elapsed = median_seconds(solve, 5)
        anew = len(set(Path(cache).rglob("*.nbc")) - compiled)
        yield at_most("Later starts: `iwdlab solve car1`", elapsed, 2, " s", f"{anew} kernels compiled")
