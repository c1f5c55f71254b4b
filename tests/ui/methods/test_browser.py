import re

import pytest
from playwright.sync_api import expect

import iwdcore as iwd
from iwdcore._texts import text
from iwdcore.lessons.methods._ants import run_colonies
from iwdcore.lessons.methods._catalogue import HARDER, METHODS, settings_of, trace_method
from iwdcore.ui.frame.base._assets import script_path
from tests.ui.apps import labelled, said
from tests.ui.harness import PHONE, PROJECTOR, reload, settle
from tests.ui.stage import app_of, switch_language, using

# The steps whose words are not filled in, that mark several lines, or that stick out of the screen.
FAULTY_STEPS = """(scrubber, [steps, height]) => steps.filter((step) => {
    scrubber.value = step;
    scrubber.dispatchEvent(new Event("input"));
    const view = scrubber.closest(".view");
    return /NaN|undefined|null|false|object|[{}*]/.test(view.textContent)
        || view.querySelectorAll("[aria-current]").length > 1
        || view.getBoundingClientRect().bottom > height
        || view.scrollWidth > view.clientWidth;
})"""


def jobs(order):
    return [str(job + 1) for job in order]


def faulty_steps(page, steps, height=PROJECTOR["height"]):
    return page.locator(".timeline input").evaluate(FAULTY_STEPS, [steps, height])


def one_of_each_kind(trace):
    """The last of each, whose picture is the fullest."""
    return sorted({step.says: index for index, step in enumerate(trace.steps)}.values())


def test_every_method_fits_a_projector_and_ends_as_solve_does(visit):
    page = visit("/methods?instance=harder&seed=2&present=1")
    for method in METHODS:
        page.locator(".st-key-methods_picker").get_by_text(text(f"methods.{method}.name"), exact=True).click()
        expect(page.locator(f"[data-method={method}]")).to_be_visible()
        settle(page)
        assert faulty_steps(page, one_of_each_kind(trace_method(HARDER, method, 2, {}))) == [], method
        result = iwd.solve(HARDER, method, seed=2, **settings_of(method, {}))
        expect(page.locator(".says .chips").first.locator(".chip")).to_have_text(jobs(result.order))
        expect(page.locator(".charts h3").first).to_contain_text(f"makespan {result.makespan}")
    page.keyboard.press("Home")
    page.keyboard.press("PageDown")
    expect(page.locator(".timeline output")).to_contain_text("Step 2 of")


def test_a_crossover_is_stepped_through_and_the_place_is_kept(stage):
    page = stage("/methods?method=ga&instance=harder")
    steps = trace_method(HARDER, "ga", 1, {}).steps
    at = next(index for index, step in enumerate(steps) if step.line == 4)
    mother, child, father = steps[at + 1].parts[1]["rows"]
    page.get_by_role("button", name="cross them").click()
    expect(page.locator(".beside .now .empty")).to_have_count(len(father["linked"]))
    page.keyboard.press("ArrowRight")
    expect(page.locator(".beside .chip")).to_have_text(jobs(mother["jobs"] + child["jobs"] + father["jobs"]))
    expect(page.locator(".links path")).to_have_count(HARDER.n_jobs)
    page.keyboard.press("ArrowLeft")
    switch_language(page, "zh")
    expect(page.locator(".code [aria-current]")).to_contain_text("交叉")
    reload(page)
    expect(page.locator(".timeline output")).to_have_text(f"第 {at + 1} / {len(steps)} 步")
    page.get_by_role("button", name="下一次改进").click()
    expect(page.locator(".score")).to_contain_text(next(step.best for step in steps if step.best != steps[0].best))


@pytest.mark.parametrize(
    ("method", "run"),
    [("johnson", "b020b58c1ac12bb5"), ("sa", "62b25c222a84aeb9"), ("iwd-learning", "79b5662ba27b8821")],
)
def test_a_place_that_a_release_stored_is_found(stage, method, run):
    page = stage(f"/methods?v=1&method={method}&instance=harder&seed=1")
    remember = "async ([store, ...entry]) => (await import(store)).remember(...entry)"
    page.evaluate(remember, [f"/{script_path('store.js')}", f"methods.place.{method}", {"run": run, "step": 6}])
    reload(page)
    expect(page.locator(".timeline output")).to_contain_text("Step 7 of")


def test_homework_is_typed_mended_and_kept(stage):
    def choose_source(source):
        with using(page) as app:
            app.pills(key="methods.source").set_value(source)

    def box():
        return labelled(app_of(page).text_area, "Processing times")

    page, table = stage("/methods"), "Job <b>A</b> B C\nCut 4 9 2.5\nSew 7 3 5"
    choose_source("typed")
    with using(page) as app:
        box().set_value("4 9 2.5\n7 3")
    assert "Row 2" in said(app.error)
    assert box().value == "4 9 2.5\n7 3"
    with using(page) as app:
        box().set_value(table)
        app.radio(key="methods.rows").set_value("machines")
    expect(page.locator(".times th[scope=row]")).to_have_text(["1 <b>A</b>", "2 B", "3 C"])
    page.get_by_role("button", name="Last", exact=True).click()
    expect(page.locator(".completions td")).to_have_text(["2.5", "7.5", "6.5", "14.5", "15.5", "18.5"])
    expect(page.locator(".says")).to_contain_text("proven optimal")
    choose_source("workshop")
    expect(page).to_have_url(re.compile("instance=workshop"))
    reload(page)
    choose_source("typed")
    assert box().value == table
    expect(page.locator(".times th[scope=row]")).to_have_count(3)


def test_the_tree_and_the_ants_on_a_dark_phone_in_chinese(stage):
    def choose(method):
        with using(page) as app:
            app.pills(key="methods.method").set_value(method)

    page = stage("/methods?lang=zh", viewport=PHONE, dark=True)
    expect(page.locator(".colony")).to_have_count(0)
    choose("exact")
    expect(page).to_have_url(re.compile("instance=harder"))
    trace = trace_method(HARDER, "exact", 1, {})
    at = next(index for index, step in enumerate(trace.steps) if step.says == "prune")
    page.get_by_role("button", name="剪去").click()
    expect(page.locator(".nodes .node.pruned b")).to_have_text(
        [node.bound for node in trace.nodes if node.pruned == at]
    )
    assert faulty_steps(page, one_of_each_kind(trace), 9999) == []
    expect(page.locator(".nodes .node.open")).to_have_count(0)

    choose("ants")
    race = run_colonies(iwd.load_instance("rec07"), 1)
    expect(page.locator(".says b")).to_have_text(text(f"methods.ants.verdict.{race.verdict}", "zh"))
    for button, frame in (("回到开头", 0), ("下一步", 1), ("跳到结尾", -1)):
        page.get_by_role("button", name=button).click()
        expect(page.locator(".guided")).to_contain_text([str(round(means[frame])) for means in race.means])
    assert faulty_steps(page, [0], 9999) == []
    assert page.locator("html").evaluate("(main) => main.scrollWidth <= main.clientWidth")
