"""A click does what the person saw, once. And a class on plain http can copy and paste."""

from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect
from streamlit.testing.v1 import AppTest

from tests.ui.harness import INSECURE_HOST, centre, go_to, reload, settle
from tests.ui.lab.race import unfold_files

COUNT_CLICKS = "() => { window.clicks = 0; document.addEventListener('click', () => clicks++); }"


def test_a_second_click_in_the_same_place_counts_only_once_the_answer_was_seen(visit):
    page = visit("/exercises?seed=1")
    page.evaluate(COUNT_CLICKS)
    page.mouse.dblclick(**centre(page.get_by_role("button", name="New set")))
    assert page.evaluate("clicks") == 1
    page.wait_for_url(lambda url: parse_qs(urlsplit(url).query)["seed"] != ["1"])
    again = page.get_by_role("button", name="New set").element_handle()
    page.wait_for_function("(again) => (again.click(), clicks > 1)", arg=again)
    settle(page)


def test_a_download_is_of_what_was_typed_without_enter(visit):
    page = visit("/exercises?seed=1")
    page.locator(".st-key-exercises-seed input").fill("77")
    with page.expect_download() as download:
        page.get_by_test_id("stDownloadButton").get_by_role("button").first.click()
    assert "77" in download.value.suggested_filename


def test_a_click_counts_though_the_next_input_ends_its_run():
    def script():
        import streamlit as st

        from iwdcore.ui.frame.state import _inputs as inputs

        if st.session_state.pop("interrupted", False):
            st.rerun()
        if inputs.button("Go", key="go"):
            st.session_state["done"] = st.session_state.get("done", 0) + 1

    app = AppTest.from_function(script).run()
    app.session_state["interrupted"] = True
    assert app.button(key="go").click().run().run().session_state["done"] == 1


@pytest.fixture
def insecure(visit_own, address):
    page = visit_own(address.replace("127.0.0.1", INSECURE_HOST) + "/your_data")
    assert not page.evaluate("isSecureContext")
    return page


def test_copying_works_on_plain_http(insecure):
    page = go_to(insecure, insecure.url.replace("your_data", "lab").partition("?")[0] + "?instance=car1&run=1")
    unfold_files(page)
    code = page.get_by_test_id("stCode").first
    code.hover()
    code.get_by_role("button", name="Copy").click()
    copied = code.inner_text().strip()
    page.evaluate("document.body.append(Object.assign(document.createElement('textarea'), { id: 'probe' }))")
    page.locator("#probe").press("Control+v")
    expect(page.locator("#probe")).to_have_value(copied)


def test_pasting_into_the_grid_works_on_plain_http(insecure):
    page = insecure
    page.evaluate("navigator.clipboard.writeText('4321')")
    grid = page.get_by_test_id("stDataFrame").first
    grid.click(position={"x": grid.bounding_box()["width"] * 0.75, "y": 52})
    expect(grid.locator("[role=gridcell][aria-selected=true]")).to_have_count(1)
    page.keyboard.press("Control+v")
    page.wait_for_url(lambda url: "data=" in url)
    reload(page)
    expect(page.locator("[role=gridcell]").filter(has_text="4321")).to_have_count(1)


def test_no_results_is_said_in_chinese(visit):
    page = visit("/lab?step=race&lang=zh")
    page.get_by_role("combobox").first.fill("zzz")
    said = page.get_by_role("listbox").get_by_role("option")
    assert said.evaluate("(each) => getComputedStyle(each, '::after').content") == '"没有匹配的选项"'
    expect(said).to_have_css("font-size", "0px")


def test_a_lost_connection_to_the_store_is_opened_again(stage):
    note_it = """{
        const use = IDBDatabase.prototype.transaction;
        IDBDatabase.prototype.transaction = function (...parts) { return use.apply((window.held = this), parts); };
    }"""
    page = stage("/lab?instance=car1&run=1", script=note_it)
    page.evaluate("held.close()")
    page.get_by_label("Speed").select_option("4")
    reload(page)
    expect(page.get_by_label("Speed")).to_have_value("4")
    assert not page.app.warning
