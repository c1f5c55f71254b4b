import itertools
import re

import pytest
from playwright.sync_api import expect

from iwdcore._texts import catalogue
from iwdcore.lessons.other_problems._goals import WORKSHOP_DUE_DATES
from iwdcore.ui.frame.teaching._shared_races import rematch, soil_race
from tests import plain
from tests.ui.apps import said
from tests.ui.harness import centre, reload
from tests.ui.stage import app_of, using

NAMES = ["Table", "Door", "Chair", "Shelf", "Stool"]
HOURS = [[8, 4, 2], [5, 7, 3], [2, 3, 7], [6, 2, 1], [1, 5, 6]]
ORDERS = list(itertools.permutations(range(5)))


def gap(first, second):
    return max(sum(HOURS[first][: k + 1]) - sum(HOURS[second][:k]) for k in range(3))


def legs(order):
    return [*itertools.starmap(gap, itertools.pairwise(order)), sum(HOURS[order[-1]])]


def values(order):
    ends = [plain.completion(HOURS, order)[position, 2] for position in range(5)]
    late = [max(0, end - WORKSHOP_DUE_DATES[job]) for job, end in zip(order, ends, strict=True)]
    return [ends[-1], sum(ends), sum(late), sum(legs(order))]


def drag(page, start, end):
    jobs = page.locator(".job")
    page.mouse.move(**centre(jobs.nth(start)))
    page.mouse.down()
    page.mouse.move(**centre(jobs.nth(end)), steps=8)
    page.mouse.up()


def order_on(page):
    return [NAMES.index(name) for name in page.locator(".job").all_inner_texts()]


def test_four_values_follow_a_drag_and_one_line_follows_the_goal(stage):
    page = stage("/other_problems")
    best = [min(each) for each in zip(*map(values, ORDERS), strict=True)]
    drag(page, 0, 4)
    expect(page.locator(".goal b")).to_have_text([str(value) for value in values([1, 2, 3, 4, 0])])
    expect(page.locator(".goal span:last-child")).to_have_text([f"best {value}" for value in best])
    programs = set()
    for place, card in enumerate(page.locator(".goal").all()):
        card.click()
        programs.add(tuple(page.locator("pre").text_content().splitlines()))
        expect(page.locator("canvas")).to_have_attribute(
            "aria-label", re.compile(rf"\b{values(order_on(page))[place]}\b")
        )
    assert sorted(len(set(line)) for line in zip(*programs, strict=True)) == [1, 1, 1, 1, 1, 4]

    page.locator("[data-goal=flow_time]").click()
    page.get_by_role("button", name="Run this search").click()
    expect(page.locator("[data-goal=flow_time] b")).not_to_have_text(str(values([1, 2, 3, 4, 0])[1]))
    assert values(found := order_on(page))[1] < values([1, 2, 3, 4, 0])[1]
    reload(page)
    assert order_on(page) == found
    expect(page.locator("[data-goal=flow_time]")).to_have_attribute("aria-current", "true")

    def wins(order):
        return sum(value == least for value, least in zip(values(order), best, strict=True))

    most = max(ORDERS, key=wins)
    for place, job in enumerate(most):
        drag(page, order_on(page).index(job), place)
    assert wins(most) < 4
    expect(page.locator(".goal.reached")).to_have_count(wins(most))
    expect(page.get_by_text(f"None of the 120 orders is best for more than {wins(most)}.")).to_be_visible()


def test_the_tour_adds_up_to_the_no_wait_makespan(stage):
    page = stage("/other_problems?step=tour")

    def check(order):
        expect(page.locator("[data-readout=sum]")).to_have_text(
            f"{' + '.join(map(str, legs(order)))} = {sum(legs(order))}"
        )
        expect(page.locator(".length")).to_have_text(["0", *map(str, legs(order))])
        assert sorted(map(int, page.locator(".counted").all_inner_texts())) == sorted(legs(order))

    drag(page, 4, 1)
    check([0, 4, 1, 2, 3])
    page.get_by_role("button", name="Nearest neighbour").click()
    check(order := order_on(page))
    assert all(gap(*order[at : at + 2]) == min(gap(order[at], job) for job in order[at + 1 :]) for at in range(4))


def test_moving_one_job_loses_every_position_and_one_path(stage):
    page = stage("/other_problems?step=memory")
    expect(page.locator("output")).to_have_text(["5 of 5 dots on blue", "4 of 4 dots on blue"])
    drag(page, 0, 4)
    expect(page.locator("output")).to_have_text(["0 of 5 dots on blue", "3 of 4 dots on blue"])
    expect(page.get_by_text("One move can shift every position")).to_be_visible()


def test_the_race_waits_for_a_prediction_and_its_findings_for_its_end(stage):
    page = stage("/other_problems?step=race")
    expect(page.locator("[data-part=race]")).to_have_count(0)
    with using(page) as app:
        app.radio(key="predict.other_problems.race").set_value(1)
    assert "Right" in said(app_of(page).markdown)
    race, no_wait = soil_race(1), page.locator("[data-goal=no_wait]")
    expect(page.locator(".bars .number")).to_have_text([f"{curve[-1]:.2f}%" for curve in race.curves.values()])
    expect(no_wait.locator("li").first).to_have_text(race.sentences("no_wait", "memory")[0])
    page.get_by_role("button", name="First").click()
    expect(page.locator(".bars .number")).to_have_text([f"{curve[0]:.2f}%" for curve in race.curves.values()])
    expect(no_wait.locator("li").first).to_be_hidden()


def test_the_clicker_changes_the_terms_of_the_rematch(stage):
    page = stage("/other_problems?step=fair&present=1")
    with using(page) as app:
        app.radio(key="predict.other_problems.fair").set_value(0)
    match = rematch(1)
    for key, rival, budget in [
        ("PageDown", "informed", 6030),
        ("PageDown", "informed", 60300),
        ("PageUp", "informed", 6030),
        ("PageUp", "plain", 6030),
    ]:
        page.keyboard.press(key)
        expect(page.locator("[role=status] b")).to_have_text(match.sentences(rival, budget)[0])
        error = match.curves[rival][match.readings.index(budget)]
        expect(page.locator(f"[data-arm={rival}]")).to_contain_text(f"{error:.2f}%")


@pytest.mark.parametrize(
    ("problem", "facts"),
    [
        ("delivery", ("move", "reverse", "in blue: 2.")),
        ("knapsack", ("forbidden", "ignore", "22 of 10 kg, worth 39. Too heavy.")),
    ],
)
def test_every_choice_gets_its_reason_and_one_of_each_three_fits(stage, problem, facts):
    page, texts, seen = stage(f"/other_problems?step={problem}"), catalogue("other_problems"), set()
    for tab in page.locator("[data-question]").all():
        tab.click()
        question, fitting = tab.get_attribute("data-question"), 0
        for option in page.get_by_role("radio").all():
            option.check()
            seen.add(key := f"{problem}.view.{question}.{option.get_attribute('value')}.why")
            expect(page.locator(".reason")).to_contain_text(texts[key]["en"])
            fitting += page.locator(".fits").count()
            if (question, option.get_attribute("value")) == facts[:2]:
                expect(page.locator(".card p")).to_contain_text(facts[2])
        assert fitting == 1
    assert seen == {key for key in texts if key.startswith(problem) and key.endswith(".why")}
    assert len(seen) == 15
    reload(page)
    expect(page.locator(".reason")).to_contain_text(texts[key]["en"])
