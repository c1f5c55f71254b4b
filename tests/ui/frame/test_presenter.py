"""Presenter mode on a large projector and on a small one."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from iwdcore._texts import text
from iwdcore.ui.frame._course import PAGES
from tests.ui.harness import PROJECTOR, follow, settle

LARGE = {"width": 1920, "height": 1080}
SMALL = {"width": 1024, "height": 768}
MEASURE = Path(__file__).with_name("measure_page.js").read_text(encoding="utf-8")
CHARTS_FILL_THEIR_BOXES = """() => [...document.querySelectorAll(".stPlotlyChart")].every((chart) => {
    const [drawn, box] = [chart.querySelector(".main-svg"), chart.closest(".stElementContainer")]
        .map((element) => element?.getBoundingClientRect());
    return drawn && Math.abs(drawn.width - box.width) < 4 && Math.abs(drawn.height - box.height) < 4;
})"""


def measure(page, screen):
    page.set_viewport_size(screen)
    settle(page)
    page.wait_for_function(CHARTS_FILL_THEIR_BOXES)
    return page.evaluate(MEASURE)


def check_both_screens(page, name):
    if page.viewport_size == LARGE:  # resizing is dear, so start with the size that the tab has
        large, small = measure(page, LARGE), measure(page, SMALL)
    else:
        small, large = measure(page, SMALL), measure(page, LARGE)
    assert large["usual"] >= 24, name
    assert [(each["cut"], each["sideways"]) for each in (small, large)] == [([], 0)] * 2, name
    return large


def test_every_page_follows_the_screen(visit):
    page = visit("/paper?section=table4&present=1")
    pixels = [page.locator(".st-key-paper-seed"), page.locator(".st-key-table4")]
    measure(page, PROJECTOR)
    seed, chart = (each.bounding_box() for each in pixels)
    check_both_screens(page, "Table 4")
    assert pixels[0].bounding_box()["width"] == pytest.approx(1.4 * seed["width"], abs=1)
    assert pixels[1].bounding_box()["height"] == pytest.approx(1.4 * chart["height"], abs=1)
    # The pointer still finds a mark on the stretched chart: the paper's IWD on Rec13.
    page.locator(".scatterlayer .trace").last.locator(".point").last.hover(force=True)
    expect(page.locator(".hoverlayer")).to_contain_text("4.04 · 5.7 · 7.05")

    seen = {}
    for name in PAGES:
        follow(page, text(f"app.{name}.name", "en"))
        expect(page.locator(".st-key-top_bar h1")).to_have_text(text(f"app.{name}.title", "en"))
        seen[name] = check_both_screens(page, name)
    assert seen["flow_shop"]["inViews"] > 100, "the views' shadow roots were not measured"
