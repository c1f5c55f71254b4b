"""What holds on every page."""

import re

from playwright.sync_api import expect

from iwdcore import Instance
from iwdcore._texts import text
from iwdcore.ui.frame.base._course import PAGES
from iwdcore.ui.frame.base._steps import path_of
from iwdcore.ui.frame.state._link import pack_instance
from tests.ui.harness import PHONE, button, follow, reload, settle
from tests.ui.lab.race import to_the_race

# Choices that bring up a page's widest figures, and a part of each.
WIDEST = {"methods": {"methods.exact.name": ".nodes", "methods.ants.name": ".colony"}}


def test_every_page_fits_a_dark_phone_in_the_language_of_the_link(visit):
    page = visit("/?lang=zh", viewport=PHONE, dark=True)
    menu = page.locator(".st-key-menu button")
    for name in PAGES:
        if name != "home":  # the menu stays in sight, and the next page starts at its top
            page.get_by_test_id("stMain").evaluate("main => main.scrollTo(0, main.scrollHeight)")
            expect(menu).to_be_in_viewport()
            follow(page, text(f"app.{name}.name", "zh"))
        title = path_of(name)[0].text_key("title") if path_of(name) else f"app.{name}.title"
        expect(page.locator("h1")).to_have_text(text("home.headline" if name == "home" else title, "zh"))
        settle(page)
        expect(page).to_have_url(re.compile(f"/{name.replace('home', '')}.*lang=zh"))
        expect(page.locator("html")).to_have_attribute("lang", "zh-CN")
        expect(page.locator("h1")).to_be_in_viewport()
        expect(menu).to_be_in_viewport()
        faults = "[data-testid=stException], [data-testid=stAlertContentWarning], canvas[role=img]:not([aria-label])"
        expect(page.locator(f"{faults}, canvas[aria-label='']")).to_have_count(0)
        assert page.get_by_test_id("stMain").evaluate("main => main.scrollWidth <= main.clientWidth"), name
        for choice, figure in WIDEST.get(name, {}).items():
            page.get_by_text(text(choice, "zh"), exact=True).first.click()
            page.locator(figure).first.wait_for()
            settle(page)
            assert page.get_by_test_id("stMain").evaluate("main => main.scrollWidth <= main.clientWidth"), choice


def test_language_theme_and_presenter_mode_follow_the_visitor(visit):
    def open_menu():
        settle(page)
        expect(menu).to_have_attribute("aria-expanded", "false")  # a change of theme closes it
        menu.click()
        return page

    page = visit("/", script="Object.defineProperty(navigator, 'language', { value: 'zh-CN' })")
    app, menu = page.get_by_test_id("stApp"), page.get_by_role("button", name="菜单")
    page.get_by_text("演示模式").click()
    settle(page)
    menu.click()
    page.get_by_text("深色").click()
    expect(app).to_have_css("background-color", "rgb(15, 22, 29)")
    page.keyboard.press("Escape")
    follow(page, "实验台")
    expect(page).to_have_url(re.compile(r"/lab\?.*present=1&lang=zh"))
    to_the_race(page)
    button(page, "运行").click()
    page.locator(".lower").wait_for()
    settle(page)
    box = page.locator(".lower").bounding_box()
    assert box["y"] + box["height"] <= 768
    assert page.evaluate("getComputedStyle(document.documentElement).fontSize") == "20px"
    expect(page.locator(".summary")).to_be_in_viewport()

    reload(page)
    expect(app).to_have_css("background-color", "rgb(15, 22, 29)")
    menu.click()
    page.get_by_text("跟随系统").click()
    expect(app).to_have_css("background-color", "rgb(255, 255, 255)")

    open_menu().get_by_text("深色").click()
    expect(app).to_have_css("background-color", "rgb(15, 22, 29)")
    open_menu().get_by_text(text("app.kept.forget", "zh")).click()
    with page.expect_event("load"):
        button(page, text("app.kept.confirm", "zh")).click()
    expect(page.locator("h1")).to_have_text(text("home.headline", "zh"))
    settle(page)
    expect(app).to_have_css("background-color", "rgb(255, 255, 255)")


def test_a_message_shows_a_users_text_literally_and_choices_survive_a_change_of_language(visit):
    label, data = "**b**<i>$x$:red[y]`z`www.a.bc->", pack_instance(Instance([[1, 2], [3, 4]]))
    page = visit(f"/lab?algorithms=random,iwd-blind,{label}&instance=own&data={data}")
    alert = page.get_by_test_id("stAlert")
    assert label in alert.inner_text().replace("\u2060", "")
    expect(alert.locator("strong, i, a, code, .katex")).to_have_count(0)

    page.get_by_text("中文").click()
    page.get_by_role("button", name="运行", exact=True).click()
    expect(page.locator(".gantt h3")).to_have_text(
        [text(f"algorithms.{a}.label", "zh") for a in ("random", "iwd-blind")]
    )
    expect(page).to_have_url(re.compile("instance=own"))


def test_a_released_anchor_leads_to_its_step(visit):
    expect(visit("/flow_shop#beat-iwd").locator("h1")).to_have_text(text("flow_shop.path.beat-iwd.title"))
