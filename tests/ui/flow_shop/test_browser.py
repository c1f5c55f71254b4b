import itertools
import math
import re

from playwright.sync_api import expect

import iwdcore as iwd
from iwdcore.ui.frame.state._link import pack_instance
from tests import plain
from tests.ui.harness import PHONE, centre, go_to, reload, settle, touch
from tests.ui.stage import switch_language, using

NAMES = ["Table", "Door", "Chair", "Shelf", "Stool"]
HOURS = [[8, 4, 2], [5, 7, 3], [2, 3, 7], [6, 2, 1], [1, 5, 6]]


def part(page, name):
    return page.locator(f"[data-part={name}]")


def readout(figure, name):
    return figure.locator(f"[data-readout={name}]")


def expect_order(page, order):
    bench, table = part(page, "bench"), plain.completion(HOURS, order)
    expect(bench.locator(".job")).to_have_text([NAMES[job] for job in order])
    expect(bench.locator("td b")).to_have_text([str(table[i, k]) for k in range(3) for i in range(5)])
    expect(readout(bench, "makespan")).to_have_text(str(table[4, 2]))
    expect(readout(bench, "idle")).to_have_text(str(3 * table[4, 2] - sum(map(sum, HOURS))))
    label = f"Gantt chart with makespan {table[4, 2]}. Job order: {', '.join(NAMES[job] for job in order)}."
    expect(bench.locator("canvas")).to_have_attribute("aria-label", label)


def test_everything_follows_the_mouse_and_the_keyboard(stage):
    page = stage("/flow_shop?step=table")
    jobs = part(page, "bench").locator(".job")
    expect_order(page, [0, 1, 2, 3, 4])
    page.mouse.move(**centre(jobs.nth(4)))
    page.mouse.down()
    page.mouse.move(**centre(jobs.nth(0)), steps=8)
    expect_order(page, [4, 0, 1, 2, 3])
    page.mouse.up()
    for key in ("ArrowDown", "ArrowRight", "ArrowRight"):
        page.keyboard.press(key)
    expect_order(page, [4, 1, 2, 0, 3])

    switch_language(page, "zh")
    expect(jobs).to_have_text(["凳", "门", "椅", "桌", "架"])


def test_the_steps_share_one_order(stage):
    def turn_to(step):
        with using(page) as app:
            app.button_group(key="steps.flow_shop").set_value(step)

    page = stage("/flow_shop")
    part(page, "order").locator(".job").first.press("End")
    makespan = plain.makespan(HOURS, [1, 2, 3, 4, 0])
    expect(readout(page, "makespan")).to_have_text(str(makespan))
    turn_to("critical")
    # Door on all three machines, and then the painting of every later job.
    expect(readout(page, "path")).to_have_text(f"5 + 7 + 3 + 7 + 1 + 6 + 2 = {makespan}")
    turn_to("table")
    expect_order(page, [1, 2, 3, 4, 0])
    turn_to("standing")
    shorter = sum(plain.makespan(HOURS, other) < makespan for other in itertools.permutations(range(5)))
    expect(readout(page, "standing")).to_contain_text(f"Shorter: {shorter}.")
    turn_to("all-orders")
    expect(page.get_by_label("Jobs, n")).to_be_disabled()
    with using(page) as app:
        app.radio(key="predict.flow_shop.growth").set_value(2)
    page.get_by_label("Jobs, n").fill("25")
    expect(readout(page, "orders")).to_have_text(f"{math.factorial(25):,}")


def test_a_finger_drags_a_job_on_a_phone(stage):
    page = stage("/flow_shop?step=table", viewport=PHONE)
    jobs = part(page, "bench").locator(".job")
    jobs.first.scroll_into_view_if_needed()
    touch(page, *(centre(jobs.nth(position)) for position in range(4)))
    expect_order(page, [1, 2, 3, 0, 4])


def test_a_clicker_steps_on_after_a_vote_and_a_cell_shows_its_equation(visit):
    page = visit("/flow_shop?present=1")
    page.get_by_text("Over ten hours").click()
    settle(page)
    for title in ("One chain decides the end", "Work out the makespan"):
        page.keyboard.press("PageDown")
        expect(page.locator("h1")).to_have_text(title)
        settle(page)
    page.keyboard.press("PageDown")
    expect(page.locator(".timeline output")).to_have_text("Cell 6 of 15")

    bench, pictures = part(page, "bench"), set()
    for cell, title, numbers in [
        ("Table on Saw", "Eq. 1", "c(j1, 1) = 8"),
        ("Table on Paint", "Eq. 2", "12 + 2 = 14"),
        ("Chair on Saw", "Eq. 3", "13 + 2 = 15"),
        ("Chair on Sand", "Eq. 4", "max{20, 15} + 3 = 23"),
    ]:
        bench.get_by_role("gridcell", name=cell).click()
        expect(bench.locator(".explanation h3")).to_have_text(f"The paper's {title.lower()}: {cell}")
        expect(bench.locator(".formula")).to_contain_text(numbers)
        pictures.add(bench.locator("canvas").evaluate("canvas => canvas.toDataURL()"))
    assert len(pictures) == 4
    bench.get_by_label("Cover later cells").check()
    page.keyboard.press("PageDown")
    expect(bench.locator(".explanation h3")).to_have_text("The paper's eq. 4: Chair on Paint")
    expect(bench.locator("td b", has_text="?")).to_have_count(6)
    expect(bench.locator(".timeline")).to_be_in_viewport(ratio=1)


def test_covered_cells_give_nothing_away(stage):
    page = stage("/flow_shop?step=table")
    bench = part(page, "bench")
    bench.get_by_label("Cover later cells").check()
    expect(bench.locator(".readout output, .spare")).to_have_text(["?"] * 5)
    expect(bench.locator("td.next")).to_have_attribute("aria-label", "Door on Paint: ?")
    expect(bench.locator("canvas")).to_have_attribute("aria-label", re.compile("Later cells are covered"))
    painted = """(canvas) => canvas.getContext("2d")
        .getImageData(canvas.width / 2, 0, canvas.width / 2, canvas.height * 0.8).data.some((byte) => byte)"""
    assert not bench.locator("canvas").evaluate(painted)
    bench.get_by_role("button", name="Last", exact=True).click()
    expect_order(page, [0, 1, 2, 3, 4])
    assert bench.locator("canvas").evaluate(painted)


def test_the_ladder_ends_at_a_real_run_and_peeking_does_not_count(stage):
    page = stage("/flow_shop?step=beat-iwd&seed=1")
    game, run = part(page, "challenge"), iwd.solve("car6", "iwd", seed=1)
    expect(game.locator("li").first).to_contain_text(f"{run.makespan}Proven optimum")
    game.get_by_role("button", name="Show IWD's order").click()
    expect(readout(game, "makespan")).to_have_text(str(run.makespan))
    expect(game.locator(".reached")).to_have_count(0)
    game.get_by_role("button", name="Reset").click()
    for job in run.order:
        game.get_by_role("button", name=f"J{job + 1},").press("End")
    expect(game.get_by_text("You matched the optimum")).to_be_visible()
    expect(game.locator("li:not(.reached)")).to_have_count(0)


def test_own_names_stay_text_and_decimals_stay_exact(visit):
    jobs = ["<img src=x>", "**齿轮** {job}"]
    own = iwd.Instance([[0.1, 0.2], [0.2, 0.05]], name="<b>_a_</b>", job_names=jobs, machine_names=["$x$", "<i>"])
    page = visit(f"/flow_shop?instance=own&data={pack_instance(own)}")
    expect(page.get_by_text("<b>_a_</b>: 2 × 2")).to_be_visible()
    expect(part(page, "order").locator(".job")).to_have_text(jobs)
    for step in ("Critical path", "Formula"):
        page.get_by_role("button", name=f"Next: {step}").click()
        settle(page)
        expect(page.get_by_role("combobox", name="Instance")).to_have_value(re.compile("<b>_a_</b>"))
    bench = part(page, "bench")
    expect(bench.locator(".job")).to_have_text(jobs)
    expect(bench.locator("td b")).to_have_text(["0.1", "0.3", "0.3", "0.35"])
    expect(bench.locator(".explanation h3")).to_have_text(f"The paper's eq. 4: {jobs[1]} on <i>")


def test_a_large_instance_shows_a_window_and_a_sample(stage):
    page = stage("/flow_shop?instance=ta111&step=table")
    bench, times = part(page, "bench"), iwd.load_instance("ta111").times.tolist()
    bench.locator(".job").first.press("End")
    bench.get_by_role("button", name="Last", exact=True).click()
    settle(page)
    expect(bench.locator("[aria-selected=true] b")).to_have_text(str(plain.makespan(times, [*range(1, 500), 0])))
    assert bench.locator("td").count() < 200
    expect(stage("/flow_shop?instance=ta111&step=standing").get_by_text("random ones")).to_be_visible()


def test_each_instance_keeps_its_order_over_a_reload_and_a_new_visit(stage, stage_address):
    page = stage("/flow_shop?step=table")
    part(page, "bench").locator(".job").first.press("End")
    reload(page)
    expect_order(page, [1, 2, 3, 4, 0])
    with page.context.new_page() as second:
        go_to(second, f"{stage_address}/flow_shop?instance=car7&step=table")
        part(second, "bench").locator(".job").first.press("ArrowRight")
        reload(second)
        expect(part(second, "bench").locator(".job").first).to_have_text("J2")
        expect_order(go_to(second, f"{stage_address}/flow_shop?instance=workshop&step=table"), [1, 2, 3, 4, 0])


def test_a_links_seed_and_instance_outlast_the_steps_that_do_not_show_them(visit):
    page = visit("/flow_shop?v=1&instance=car7&seed=5#all-orders")
    expect(page.locator("h1")).to_have_text("Why not try every order?")
    page.get_by_role("button", name="Next: Match IWD").click()
    expect(page.get_by_label("Seed", exact=True)).to_have_value("5")
    settle(page)
    page.get_by_role("radio", name="Critical path").click()
    expect(page.get_by_role("combobox", name="Instance")).to_have_value(re.compile("Car7"))
    settle(page)
    expect(page).to_have_url(re.compile("instance=car7"))
    expect(page).to_have_url(re.compile("seed=5"))
