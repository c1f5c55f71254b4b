"""Presenter mode on a large projector and on a small one."""

from playwright.sync_api import expect

from iwdcore._texts import text
from iwdcore.ui.frame.base._course import COURSE, PAGES
from tests.ui.frame.screens import check_both_screens
from tests.ui.harness import follow


def test_every_page_follows_the_screen(visit):
    page = visit("/?present=1")
    seen = {}
    for name in [each for each in PAGES if each not in COURSE]:  # test_steps.py has the lessons
        if name != "home":
            follow(page, text(f"app.{name}.name", "en"))
        expect(page.locator(".st-key-top_bar h1")).to_have_text(text(f"app.{name}.title", "en"))
        seen[name] = check_both_screens(page, name)
    assert seen["methods"]["inViews"] > 30, "the views' shadow roots were not measured"
