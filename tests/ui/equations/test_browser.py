import json
import re

from playwright.sync_api import expect

import iwdcore as iwd
from iwdcore.lessons._trace import GENERATIONS, PARAMS, SMALL, trace_iwd
from iwdcore.lessons._trace_pso import trace_pso
from iwdcore.solvers.algorithms._rov import decode
from iwdcore.ui.frame.base._assets import script_path
from tests.ui.apps import labelled
from tests.ui.harness import PHONE, flip, reload, settle
from tests.ui.stage import switch_language, using


def shown(number, digits=4):
    return f"{number:.{digits}f}".replace("-", "−")


def jobs(order):
    return [str(job + 1) for job in order]


def test_a_move_is_revealed_line_by_line(stage):
    page = stage("/equations?seed=5")
    first = {frame["kind"]: frame for frame in reversed(list(trace_iwd("iwd", 5)))}
    page.get_by_role("button", name="Next hop").click()
    expect(page.locator(".draw")).to_contain_text(shown(first["choose"]["draw"]))
    expect(page.get_by_placeholder("?")).to_have_count(4)
    expect(page.locator(".equation .label").first).to_have_text("(8) less soil, more weight: Shah-Hosseini's")
    for step, number in ((5, first["speed"]["velocity"]), (6, first["take"]["taken"])):
        page.keyboard.press("ArrowRight")
        expect(page.locator(".flow [aria-current] b")).to_have_text(str(step))
        expect(page.locator(".debugger .now .result")).to_have_text(shown(number))
    page.get_by_role("button", name="7 Update the soil").click()
    expect(page.locator(".changing")).to_have_text(shown(first["erode"]["soil"][0][first["choose"]["job"]]))
    page.keyboard.press("ArrowLeft")
    expect(page.locator(".changing")).to_have_text(shown(first["choose"]["before"]["soil"]))


def test_typed_values_are_checked_and_kept(stage):
    page = stage("/equations?step=debugger", viewport=PHONE)
    expect(page.get_by_text("Take soil (eq.")).to_be_visible()
    page.get_by_role("button", name="Next hop").click()
    expect(page.locator(".constants")).to_contain_text("ρ=0.9")
    before = next(frame for frame in trace_iwd("iwd", 1) if frame["kind"] == "choose")["before"]
    velocity = before["velocity"] + 0.1 / (1 + before["soil"] ** 2)
    taken, printed = (0.1 / (1 + each**-2) for each in (velocity, before["velocity"]))
    soil = 0.1 * before["soil"] - 0.9 * taken

    def enter(name, text):
        page.get_by_label(name, exact=True).fill(text)
        page.keyboard.press("Enter")

    for name, text, remark in [
        ("The new velocity", "fast", "Type a number"),
        ("The new velocity", f"{velocity:.1f}", "Close."),
        ("The new velocity", f"{velocity + 0.002:.3f}", "Not yet"),
        ("The new velocity", f"{velocity - before['velocity']:.3f}", "That is the gain"),
        ("The soil taken", f"{printed:.3f}", "Right by the paper"),
        ("The soil taken", f"{taken:.2f}", "Close."),
        ("The path's new soil", f"{soil + 1.8 * taken:.3f}", "Subtract"),
    ]:
        enter(name, text)
        expect(page.locator(".terms", has=page.get_by_label(name, exact=True))).to_contain_text(remark)
    enter("The new velocity", f"{velocity:.2f}".replace(".", ","))
    expect(page.get_by_label("The soil taken")).to_be_focused()
    enter("The soil taken", f"{taken:.3f}")
    reload(page)
    expect(page.locator(".flow [aria-current] b")).to_have_text("6")
    enter("The path's new soil", f"{0.1 * before['soil'] - 0.9 * round(taken, 3):.4f}")
    enter("The new load", f"{before['load'] + taken:.6f}")
    expect(page.get_by_text("✓ Right")).to_have_count(4)
    expect(page.locator(".changing")).to_have_text(shown(soil))
    expect(page.get_by_role("button", name="Next hop")).to_be_focused()


def test_every_frame_is_whole_and_fits_a_projector_and_a_rule_outlasts_a_change_of_language(visit):
    page = visit("/equations?step=debugger&present=1")
    faults = page.get_by_role("slider", name="Position").evaluate(
        """(scrubber) => Array.from({ length: Number(scrubber.max) + 1 }, (_, step) => step).filter((step) => {
            scrubber.value = step;
            scrubber.dispatchEvent(new Event("input"));
            const view = scrubber.closest(".view");
            return /NaN|undefined|[{}]/.test(view.textContent) || view.getBoundingClientRect().bottom > 715;
        })"""
    )
    assert faults == []
    page.get_by_text("Eq. 8 as printed").click()
    settle(page)
    flip(page, "中文")
    expect(page.get_by_role("button", name="跳到结尾")).to_be_visible()
    settle(page)
    expect(page).to_have_url(re.compile("rule=iwd-printed.*lang=zh"))


def test_the_last_frame_is_the_result_of_solve(stage):
    page, own = stage("/equations?seed=8"), iwd.Instance([[90, 400], [310, 70], [250, 260], [120, 0]])
    with using(page) as app:
        app.radio(key="equations.rule").set_value("iwd-printed")
        labelled(app.toggle, "Eq. 10 as printed").set_value(True)
        labelled(app.text_area, "A line for each job").set_value("90 400\n310 70\n250 260\n120 0")
    expect(page).to_have_url(re.compile("seed=8&rule=iwd-printed&printed_time=1&times=90"))
    reload(page)
    switch_language(page, "zh")
    page.get_by_role("button", name="跳到结尾").click()
    settings = vars(PARAMS) | {"printed_time": 1, "generations": GENERATIONS}
    result = iwd.solve(own, "iwd-printed", seed=8, record=True, **settings)
    expect(page.locator(".drops tr").last.locator(".chip")).to_have_text(jobs(result.order))
    soil = result.frames[-1].soil
    cells = ["" if row == job + 1 else shown(soil[row, job]) for row in range(5) for job in range(4)]
    expect(page.locator(".soil td")).to_have_text(cells)


def test_the_decoder_and_the_pso_update_agree_with_python(stage):
    page = stage("/equations?step=debugger")
    page.keyboard.press("ArrowRight")
    for typed in (["3", "0,5", "-2", "1e3", "2.5"], ["1", "1", "0", "1", "0"]):
        for place, key in enumerate(typed):
            page.get_by_role("textbox", name=f"Key {place + 1}").fill(key)
        order = decode([float(key.replace(",", ".")) for key in typed])
        expect(page.locator(".keys .chip")).to_have_text(jobs(order))
    page.get_by_role("textbox", name="Key 2").fill("two")
    expect(page.locator(".problem")).to_have_text("Key 2 is not a number, so 1 is still used.")

    with using(page) as app:
        app.segmented_control(key="steps.equations").set_value("pso")
    page.get_by_role("button", name="Particle 2").click()
    page.get_by_role("button", name="Key 4").click()
    particle = trace_pso(1, 3)[1]
    expect(page.locator(".pso .result").last).to_have_text(shown(particle["x"][3] + particle["new_v"][3], 3))
    expect(page.locator(".swarm tr").last.locator(".chip")).to_have_text(jobs(particle["new_order"]))


def test_stepping_through_another_run_keeps_typed_answers(stage):
    page = stage("/equations?step=debugger")
    page.get_by_role("button", name="Next hop").click()
    page.get_by_label("The new velocity", exact=True).fill("12345")
    page.keyboard.press("Enter")
    for seed, keys in ((2, ("ArrowRight", "ArrowLeft")), (1, ())):
        with using(page) as app:
            app.number_input(key="equations.seed").set_value(seed)
        for key in keys:
            page.keyboard.press(key)
    expect(page.get_by_label("The new velocity", exact=True)).to_have_value("12345")


def test_each_run_keeps_its_own_answers_and_those_of_a_release_are_found(stage):
    page = stage("/equations?v=1&seed=1&rule=iwd")
    first_hop = next(index for index, frame in enumerate(trace_iwd("iwd", 1)) if frame["kind"] == "choose")
    run = json.dumps(["iwd", 1, 0, SMALL.times.tolist()], separators=(",", ":"))
    released = {"run": run, "step": first_hop, "typed": {f"{first_hop + 3}.velocity": "111"}}
    remember = "async ([store, work]) => (await import(store)).remember('equations.work', work)"
    page.evaluate(remember, [f"/{script_path('store.js')}", released])
    reload(page)
    box = page.get_by_label("The new velocity", exact=True)
    expect(box).to_have_value("111")

    def switch(seed, printed):
        with using(page) as app:
            app.number_input(key="equations.seed").set_value(seed)
            app.toggle(key="equations.printed_time").set_value(printed)

    for *setup, text in ((2, False, "222"), (1, True, "333")):
        switch(*setup)
        expect(box).to_have_value("")
        box.fill(text)
    reload(page)
    for *setup, text in ((1, False, "111"), (2, False, "222"), (1, True, "333")):
        switch(*setup)
        expect(box).to_have_value(text)
