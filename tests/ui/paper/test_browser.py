import re
from xml.etree import ElementTree

import pandas as pd
import pytest
from PIL import Image
from playwright.sync_api import expect

from iwdcore.paper._printed import table4
from tests.ui.frame.screens import SMALL, check_both_screens, measure
from tests.ui.harness import PHONE, PROJECTOR, flip, settle

HIDDEN = "tables => tables.map((table) => table.scrollWidth - table.clientWidth)"


def saved(page, button):
    with page.expect_download() as download:
        page.get_by_role("button", name=button).click()
    return download.value.path()


def test_table_4_follows_the_seed_downloads_and_fits_every_screen(visit):
    page = visit("/paper")
    page.get_by_role("button", name="Check this claim").first.click()
    rec13 = page.get_by_role("row", name="Rec13")
    expect(rec13).to_be_in_viewport()
    page.get_by_role("button", name="Fresh seeds").click()
    expect(page).not_to_have_url(re.compile(r"seed=1&"))
    seed = int(re.search(r"seed=(\d+)", page.url)[1])
    table = table4(seed)
    averages = table[["are", "paper_are"]].to_numpy()[:-3:-1].ravel()
    expect(rec13.get_by_role("cell")).to_have_text(["Rec13", "1930", *(f"{value:.2f}" for value in averages)])
    settle(page)

    pd.testing.assert_frame_equal(pd.read_csv(saved(page, "CSV"))[:-2], table, check_dtype=False)
    latex = saved(page, "LaTeX").read_text(encoding="utf-8")
    assert f"seed {seed}" in latex
    assert f"Rec13 & 1930 & {table['bre'].iloc[-1]:.2f} & 4.04 &" in latex
    page.get_by_text("Where we differ").click()
    expect(page.get_by_test_id("stPlotlyChart")).to_contain_text("Rec13")
    assert "Rec13" in "".join(ElementTree.parse(saved(page, "Save SVG")).getroot().itertext())
    assert Image.open(saved(page, "Save PNG")).width == pytest.approx(2400, abs=1)

    flip(page, "Presenter")
    pixels = [page.locator(".st-key-paper-seed"), page.locator(".st-key-table4")]
    measure(page, PROJECTOR)
    box, chart = (each.bounding_box() for each in pixels)
    check_both_screens(page, "Where we differ")
    assert pixels[0].bounding_box()["width"] == pytest.approx(1.4 * box["width"], abs=1)
    assert pixels[1].bounding_box()["height"] == pytest.approx(1.4 * chart["height"], abs=1)
    # The pointer still finds a mark on the stretched chart: the paper's IWD on Rec13.
    page.locator(".scatterlayer .trace").last.locator(".point").last.hover(force=True)
    expect(page.locator(".hoverlayer")).to_contain_text("4.04 · 5.7 · 7.05")

    flip(page, "中文")
    expect(page.locator(".modebar-btn")).to_have_attribute("aria-label", "还原坐标轴")
    page.locator(".st-key-next_page button").click()
    page.get_by_text("最好、平均与最差").click()
    expect(rec13).to_have_count(2)
    for screen in (SMALL, PHONE):
        measure(page, screen)
        assert page.locator(".result-table, [data-testid=stMain]").evaluate_all(HIDDEN) == [0, 0, 0]


def test_the_landscape_steps_in_the_browser(stage):
    page = stage("/paper?section=table1&function=f14&tries=30")
    chart = page.locator("canvas[data-chart=landscape]")
    expect(chart).to_have_attribute("aria-label", re.compile("generation 0"))
    chart.evaluate("canvas => (window.drawnOn = canvas)")
    page.keyboard.press("ArrowRight")
    expect(chart).to_have_attribute("aria-label", re.compile(r"generation 1\."))
    page.keyboard.press("End")
    expect(chart).to_have_attribute("aria-label", re.compile(r"generation 100\..*value 0\.998"))
    assert chart.evaluate("canvas => window.drawnOn === canvas")
