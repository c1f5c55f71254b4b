"""The way through the course: Next, the address, the store and the clicker."""

from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect

from iwdcore._texts import text
from iwdcore.ui.frame.base._course import COURSE, MINUTES
from iwdcore.ui.frame.base._steps import DEMO, path_of, steps_of
from tests.ui.apps import open_app, stored_by
from tests.ui.frame.screens import answer_and_count, check_both_screens
from tests.ui.harness import PHONE, settle

PATH = [step for lesson in COURSE for step in path_of(lesson)]
MOST = {"words": 450, "controls": 45}


def place(page):
    address = urlsplit(page.url)
    return address.path[1:], parse_qs(address.query).get("step", [None])[0]


def links_on(app):
    return [(each.proto.label, each.proto.query_string) for each in app.get("page_link")]


def test_next_leads_from_home_through_every_step_and_each_is_short(visit):
    page, too_long = visit("/"), {}
    page.get_by_role("link", name="Start the course").click()
    for step in PATH:
        expect(page.locator("h1")).to_have_text(text(step.text_key("title")))
        settle(page)
        assert place(page) == (step.page, step.name)
        counts = answer_and_count(page)
        too_long |= {(step, name): counts[name] for name in MOST if counts[name] > MOST[name]}
        expect(page.locator("[data-testid=stException], [data-testid=stAlertContentError]")).to_have_count(0)
        page.locator(".st-key-next_page :is(a, button)").click()
    expect(page).to_have_title("Methods · IWD Lab")
    assert too_long == {}


def turn_to(page, step, language="en"):
    page.locator(".st-key-steps").get_by_role("radio").nth(list(steps_of(step.page)).index(step.name)).click()
    expect(page.locator("h1")).to_have_text(text(step.text_key("title"), language))
    settle(page)
    answer_and_count(page)


@pytest.mark.parametrize("lesson", COURSE)
def test_every_step_fits_a_phone_and_both_projectors(visit, lesson):
    page = visit(f"/{lesson}?lang=zh", viewport=PHONE)
    for step in steps_of(lesson).values():
        turn_to(page, step, "zh")
        assert page.get_by_test_id("stMain").evaluate("main => main.scrollWidth <= main.clientWidth"), step
    page = visit(f"/{lesson}?present=1")
    for step in path_of(lesson):
        turn_to(page, step)
        check_both_screens(page, step)


def test_the_clicker_alone_leads_through_the_demonstration(visit):
    first, *_, last = DEMO
    page, seen = visit(f"/{first.page}?step={first.name}&demo=1&present=1&lang=en"), []
    for _ in range(12 * len(DEMO)):
        seen.append(place(page))
        if seen[-1] == (last.page, last.name):
            break
        page.keyboard.press("PageDown")
        settle(page)
    assert list(dict.fromkeys(seen)) == [(step.page, step.name) for step in DEMO]
    expect(page.locator(".result-table").first).to_be_in_viewport()


def test_the_step_is_kept_and_home_offers_to_go_on_from_it():
    first, second, *_ = path_of("search")
    app = open_app("search")
    assert app.query_params["step"] == first.name
    stored = stored_by(app.button(key=f"next_page.{second.name}").click().run())
    assert open_app("search", stored).query_params["step"] == second.name
    assert open_app("search", stored, step=first.name).query_params["step"] == first.name
    assert open_app("search", step="no such step").query_params["step"] == first.name
    links = links_on(open_app("home", stored))
    assert [query for label, query in links if "Go on" in label] == [f"step={second.name}&lang=en"]
    [card] = [label for label, _ in links if "3 · Search" in label]
    assert f"{MINUTES['search']} min" in card
    assert f"{round(200 / len(path_of('search')))}% seen" in card


def test_a_step_off_the_path_leads_back_to_where_the_path_was_left():
    left, aside = path_of("search")[1], list(steps_of("search").values())[-1]
    assert not aside.on_path
    app = open_app("search", step=left.name).button_group(key="steps.search").set_value(aside.name).run()
    assert app.query_params["step"] == aside.name
    assert app.button(key=f"next_page.{left.name}").click().run().query_params["step"] == left.name
