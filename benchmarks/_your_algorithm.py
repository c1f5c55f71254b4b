"""Your algorithm in Chromium: from Run to the hill climber's charts on Rec13."""

from collections.abc import Iterator
from statistics import median

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks._measure import Figure, at_most, seconds
from benchmarks._server import APP
from tests.ui.harness import PROJECTOR, launch, serve


def _run(page: Page, seed: int) -> None:
    page.get_by_role("button", name="Run", exact=True).click()
    shown = page.locator(".convergence h3").filter(has_text=f"seed {seed}")
    while not shown.is_visible():  # `wait_for` looks too seldom to time by
        page.wait_for_timeout(10)


def _first_visit(browser: Browser, address: str) -> tuple[Page, float]:
    """With nothing cached, Run is pressed as soon as it is there. So the wait includes loading the interpreter."""
    page = browser.new_page(viewport=PROJECTOR)
    page.goto(f"{address}/your_algorithm")
    page.get_by_label("Start from…").select_option(label="Hill climber")
    return page, seconds(lambda: _run(page, 1))


def _later_run(page: Page, seed: int) -> float:
    more = page.get_by_role("button", name="More")
    more.click()
    page.get_by_label("Seed", exact=True).fill(str(seed))
    page.keyboard.press("Enter")
    page.wait_for_url(f"**seed={seed}*")
    more.click()
    return seconds(lambda: _run(page, seed))


def your_algorithm() -> Iterator[Figure]:
    with sync_playwright() as playwright, serve(APP) as (address, _):
        browser, firsts = launch(playwright), []
        for _ in range(4):
            for context in browser.contexts:
                context.close()
            page, wait = _first_visit(browser, address)
            firsts.append(wait)
        detail = f"the server's first visitor: {firsts[0]:.1f} s"
        yield at_most("Your algorithm: Run to charts on a first visit", median(firsts[1:]), 4, " s", detail)
        waits = [_later_run(page, seed) for seed in range(2, 9)]
        yield at_most("Your algorithm: Run to charts, hill climber on Rec13", median(waits), 1.5, " s")
