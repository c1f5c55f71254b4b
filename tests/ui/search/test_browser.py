import itertools
import re

from playwright.sync_api import expect

from iwdcore.lessons.search._ways_out import record
from iwdcore.ui.frame.base._steps import steps_of
from iwdcore.ui.search._figures import START, car6, escapes_of
from tests.plain_landscape import CAR6, WORKSHOP, makespans, neighbours, order_of
from tests.ui.flow_shop.test_browser import NAMES, part, readout
from tests.ui.harness import PHONE, go_to, reload, settle
from tests.ui.stage import using


def press(figure, name):
    figure.get_by_role("button", name=name, exact=True).click()


def turn_to(page, step):
    with using(page) as app:
        app.button_group(key="steps.search").set_value(step)


def expect_neighbours(steps, order):
    height = makespans(WORKSHOP)
    expect(steps.locator(".job")).to_have_text([NAMES[job] for job in order])
    rests = [tuple(other for other in order if other != job) for job in range(5)]
    places = [height[(*rest[:place], job, *rest[place:])] for job, rest in enumerate(rests) for place in range(5)]
    expect(steps.locator(".slope button")).to_have_text(list(map(str, places)))
    expect(steps.locator(".shorter")).to_have_count(sum(makespan < height[order] for makespan in places))


def test_a_student_gets_stuck_by_hand_rolls_down_the_landscape_and_places_the_parts(stage):
    page = stage("/search")
    steps, valleys, ideas = (part(page, name) for name in ("steps", "valleys", "ideas"))
    expect_neighbours(steps, START)
    shorter = sum(makespans(WORKSHOP)[other] < 34 for other in neighbours(START))
    expect(readout(steps, "steps")).to_contain_text(f"Shorter: {shorter} of your 16")
    press(steps, "Steepest step")
    expect(readout(steps, "steps")).to_contain_text("Stuck at 28 hours")
    press(steps, "Undo")
    press(steps, "Chair in place 2: makespan 31")
    expect_neighbours(steps, (1, 2, 4, 3, 0))
    steps.get_by_label("A job may move").select_option("one place only")
    expect(steps.locator(".slope button:visible")).to_have_count(2 * 4)

    turn_to(page, "landscape")
    expect(valleys.get_by_role("button", name="Drop 100")).to_be_disabled()
    with using(page) as app:
        app.radio(key="predict.search.odds").set_value(1)
    expect(valleys.get_by_role("button", name="Drop 100")).to_be_enabled()
    valleys.locator("canvas").click(position={"x": 640, "y": 100})
    expect(readout(valleys, "valleys")).to_have_text(re.compile(r"^(\d+ → )+8505: the ball is at the best"))
    press(valleys, "Drop 100")
    counts = re.search(r"(\d+) reached .* (\d+) fell .* (\d+) got", readout(valleys, "valleys").inner_text()).groups()
    assert sum(map(int, counts)) == 100
    press(valleys, "Start from all 40,320")
    expect(readout(valleys, "valleys")).to_contain_text("33% reach the best and 27% fall into the trap at 8570")
    press(valleys, "Lowest way out")
    expect(readout(valleys, "valleys")).to_contain_text(" → ".join(str(spot.makespan) for spot in car6().way_out))
    press(valleys, "Stand in the trap")
    lowest = min(map(makespans(CAR6).get, neighbours(order_of(58671342))))
    walled = f"65 above the best. Even the shortest of its 49 neighbours takes {lowest}."
    expect(readout(valleys, "valleys")).to_contain_text(walled)

    turn_to(page, "ideas")
    press(ideas, "Step downhill")
    expect(readout(ideas, "placed")).to_contain_text("Right.")
    press(ideas, "Accept worse")
    expect(readout(ideas, "placed")).to_have_text("Not quite. A drop's route is closest to “Restart”.")

    reload(page)
    turn_to(page, "moves")
    expect(readout(steps, "trail")).to_have_text("34 → 31")
    turn_to(page, "landscape")
    expect(readout(valleys, "valleys")).to_contain_text(walled)
    turn_to(page, "ideas")
    expect(readout(ideas, "part")).to_contain_text("3 of 9")
    press(ideas, "Show all")
    expect(ideas.locator("td b")).to_have_count(9)
    expect(ideas.locator("td .muted")).to_have_count(2)


def test_the_ways_out_show_the_server_s_runs_and_the_swarm_follows_w(stage):
    page = stage("/search")
    ways, swarm = part(page, "ways"), part(page, "swarm")
    turn_to(page, "tabu")
    expect(readout(ways, "now")).to_have_text("Makespan now 8570 · best so far 8570")
    settle(page)
    press(ways, "Step forward")
    first = record(car6(), "tabu", 3, 1)["steps"][0]
    expect(readout(ways, "once")).to_contain_text(f"uphill, from 8570 to {first.spot.makespan}.")
    expect(ways.locator("[data-barred='3']")).to_have_text(str(first.why["barred"].index(3) + 1))
    press(ways, "Run 100 times")
    expect(ways.locator(".bars b")).to_have_text(list(map(str, escapes_of("tabu").values())))
    ways.locator(".control input").press("Home")
    expect(readout(ways, "hundred")).to_contain_text(f"{escapes_of('tabu')[0]} of 100 runs")
    expect(page).to_have_url(re.compile("way=tabu&setting=0&seed=1&runs=100"))

    turn_to(page, "population")
    expect(readout(ways, "once")).to_contain_text("One of the 30 members")
    press(ways, "Last")
    run = record(car6(), "population", 30, 1)
    members = dict(enumerate(run["members"])) | {step.member: step.spot for step in run["steps"]}
    pairs = itertools.combinations([str(spot.digits) for spot in members.values()], 2)
    same = [one == other for pair in pairs for one, other in zip(*pair, strict=True)]
    expect(readout(ways, "now")).to_contain_text(f"Members are {sum(same) / len(same):.0%} alike")
    press(ways, "Run once")
    expect(page).to_have_url(re.compile("way=population&setting=30&seed=2&runs=1&"))
    press(ways, "Pause")

    turn_to(page, "swarm")
    expect(readout(swarm, "particle")).to_contain_text("is the longest arrow now")
    turn_to(page, "inertia")
    expect(readout(swarm, "swarm")).to_contain_text("With ω = 0.5, this swarm settles")
    swarm.get_by_label("Inertia ω").fill("1")
    expect(readout(swarm, "swarm")).to_contain_text("With ω = 1, this swarm has not settled")
    press(swarm, "100 swarms")
    expect(readout(swarm, "swarm")).to_contain_text("With ω = 1, 0 of 100 swarms have settled")
    reload(page)
    expect(readout(swarm, "w")).to_have_text("1.00")
    turn_to(page, "population")
    expect(page).to_have_url(re.compile("way=population&setting=30&seed=2&"))
    expect(readout(ways, "setting")).to_have_text("Members: 30")


def test_the_hundred_runs_wait_for_the_prediction_and_highlight_the_count_in_its_answer(stage):
    page = stage("/search?step=ways-out")
    expect(page.get_by_role("button", name="Run 100 times")).to_be_disabled()
    with using(page) as app:
        app.radio(key="predict.search.balance").set_value(1)
    press(page, "Run 100 times")
    found = escapes_of("restart")[200]
    expect(page.locator(".bars .chosen b")).to_have_text(str(found))
    assert any(f"{found} with some" in each.value for each in app.markdown)


def test_a_clicker_walks_downhill_and_turns_the_step_when_it_is_stuck(visit):
    page = visit("/search?present=1")
    expect(readout(page, "steps")).to_be_in_viewport(ratio=1)
    page.keyboard.press("PageDown")
    expect(readout(page, "trail")).to_have_text("34 → 28")
    page.keyboard.press("PageDown")
    expect(page).to_have_url(re.compile("step=landscape"))


def test_a_released_link_with_the_anchor_shows_its_own_way_out(visit):
    page = visit("/search?v=1&way=worse&setting=100&seed=1&runs=1#ways-out")
    press(page, "Step forward")
    step = record(car6(), "worse", 100, 1)["steps"][0]
    expect(readout(page, "once")).to_contain_text(f"exp(−{step.spot.makespan - 8570} / 100)")


def test_it_fits_a_dark_phone_in_chinese(stage):
    page = stage("/search?lang=zh", viewport=PHONE, dark=True)
    press(part(page, "steps"), "椅排在第 1 位：最大完工时间 28")
    expect(readout(page, "steps")).to_contain_text("这就是局部最优")
    for step in steps_of("search"):
        turn_to(page, step)
        if step == "ideas":
            press(page, "全部显示")
        figure = page.locator("[data-part]")
        assert figure.evaluate("figure => figure.scrollWidth - figure.clientWidth") <= 1
        assert not re.search(r"[{}]|undefined|NaN", figure.inner_text())


def test_the_setting_that_is_chosen_in_the_fragment_is_there_on_the_next_visit(visit, address):
    page = visit("/search?step=tabu")
    page.locator(".control input").press("Home")
    expect(page).to_have_url(re.compile("setting=0"))
    settle(page)
    expect(readout(go_to(page, f"{address}/search"), "setting")).to_have_text(re.compile("barred for: 0"))
