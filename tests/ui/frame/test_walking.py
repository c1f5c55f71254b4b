"""Moving about: Back, Forward, reload, links between pages, scrolling and a clicker."""

import re
from urllib.parse import urlsplit

from playwright.sync_api import expect

from iwdcore.ui.frame.base._assets import script_path
from tests.ui.harness import button, go, settle
from tests.ui.lab.race import finished, run, to_the_race, unfold_files

FETCHED = """() => performance.getEntriesByType("resource")
    .filter((each) => /_(scripts|packages)/.test(each.name)).map((each) => [each.name, each.transferSize])"""


def back(page, title):
    page.go_back()
    expect(page).to_have_title(title)
    settle(page)


def test_back_leaves_a_page_at_once_and_a_reload_keeps_the_race_and_the_scripts(visit):
    page = visit("/", moving=True)
    page.get_by_text("Watch IWD race PSO").click()
    first = finished(page)
    page.get_by_label("Seed", exact=True).fill("7")
    button(page, "Run").click()
    expect(page.locator(".convergence h3")).to_contain_text("seed 7")
    second = finished(page)
    assert second != first
    go(page, "River")

    back(page, "Lab · IWD Lab")
    back(page, "IWD Lab")
    expect(page).to_have_url(re.compile(r"/\?lang=en$"))
    page.go_forward()
    assert finished(page) == second

    names = [urlsplit(name).path for name, _ in page.evaluate(FETCHED)]
    assert names.count(f"/{script_path('gantt.js')}") == 1
    assert len(names) == len(set(names))
    assert not any("/_packages/" in name for name in names), "only Your algorithm needs the interpreter and the editor"
    page.reload()
    assert finished(page) == second
    assert {size for _, size in page.evaluate(FETCHED)} == {0}


def test_own_times_and_lab_settings_outlast_links_back_and_reload(visit):
    page = visit("/lab?algorithms=ig&seed=9")
    go(page, "Your data")
    button(page, "Use this example").click()
    go(page, "Lab", links="your_data_links")
    expect(page).to_have_url(re.compile("instance=own&algorithms=ig&seed=9"))
    assert "makespan 79." in run(page)[0]

    go(page, "Your data")
    page.get_by_text("Keep this change").click()
    edited = page.get_by_text("Before: makespan 71.2")
    expect(edited).to_be_visible()
    back(page, "Lab · IWD Lab")
    expect(page.locator(".note")).to_contain_text("have changed")
    back(page, "Your data · IWD Lab")  # this entry's address holds the times before the edit
    expect(edited).to_be_visible()
    page.reload()
    expect(edited).to_be_visible()


def test_an_address_that_is_early_or_late_undoes_nothing(visit):
    page = visit("/")
    # The next page's queries come before its path.
    page.locator(".st-key-demo a").first.evaluate(
        """link => {
            link.addEventListener("click", (event) => { event.preventDefault(); event.stopPropagation(); });
            link.click();
            for (const address of ["?a=1", "?a=2", "/lab?a=2"]) history.pushState({}, "", address);
        }"""
    )
    page.go_back()
    expect(page).to_have_url(re.compile(r"/\?lang=en$"))

    # The address lags behind an input.
    go(page, "Lab")
    to_the_race(page)
    unfold_files(page)
    page.evaluate("() => { history.pushState = history.replaceState = () => {}; }")
    page.get_by_label("Seed", exact=True).fill("7")
    page.keyboard.press("Enter")
    expect(page.get_by_test_id("stCode")).to_contain_text("seed=7")
    page.evaluate("dispatchEvent(new PopStateEvent('popstate'))")  # a rerun that still carries seed=1
    settle(page)
    run(page)
    expect(page.locator(".convergence h3")).to_contain_text("seed 7")
