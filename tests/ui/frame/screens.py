"""Measures a page in presenter mode on a large projector and on a small one."""

from pathlib import Path

from tests.ui.harness import settle

LARGE = {"width": 1920, "height": 1080}
SMALL = {"width": 1024, "height": 768}
MEASURE = Path(__file__).with_name("measure_page.js").read_text(encoding="utf-8")
COUNT = Path(__file__).with_name("count_page.js").read_text(encoding="utf-8")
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


def answer_and_count(page):
    """The page's words, controls, figures and predictions, as it stands once each prediction has an answer."""
    unanswered = page.locator("[class*=st-key-predict-], .st-key-experiments-guess").filter(
        has_not=page.locator("input:checked")
    )
    while unanswered.count():
        unanswered.first.get_by_role("radiogroup").locator("label").first.click()
        settle(page)
    return page.evaluate(COUNT)
