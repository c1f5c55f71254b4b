"""The steps on the path, against the formulas as this file has them and the run of `solve`."""

import re

import pytest
from playwright.sync_api import expect

import iwdcore as iwd
from iwdcore.lessons._first_hop import first_hop
from iwdcore.lessons.methods._ants import run_colonies
from tests.ui.harness import reload, settle
from tests.ui.stage import using

HOURS = iwd.Instance([[8, 4, 2], [5, 7, 3], [2, 3, 7], [6, 2, 1], [1, 5, 6]])
NAMES = ["Table", "Door", "Chair", "Shelf", "Stool"]


@pytest.fixture(scope="module")
def run():
    return iwd.solve(iwd.Instance(HOURS.times * 60), "iwd", seed=1, population=3, generations=1, record=True)


def chances_of(soils):
    weights = [1 / (0.01 + soil) for soil in soils]
    return [weight / sum(weights) for weight in weights]


def go(page, step):
    with using(page) as app:
        app.segmented_control(key="steps.equations").set_value(step)


def test_the_lesson_follows_the_run_of_solve(run):
    lesson, (before, after) = first_hop(HOURS), run.frames
    assert [drop["order"] for drop in lesson["drops"]] == before.population.tolist()
    assert [drop["velocity"] for drop in lesson["drops"]] == (1000 / before.population_makespans).tolist()
    assert lesson["hop"]["soils"] == before.soil[0].tolist()
    walked, mutated = lesson["tries"].values()
    assert walked["new"]["order"][0] == lesson["hop"]["job"]
    assert mutated["new" if mutated["kept"] else "old"]["order"] == after.population[0].tolist()


def test_the_clicker_shows_one_hops_choice_and_then_turns_the_step(visit, run):
    page, soils = visit("/equations?step=hop&present=1"), run.frames[0].soil[0]
    chances, column = chances_of(soils), page.locator(".paths td:last-child")
    expect(column).to_have_text([f"{soil:.4f}" for soil in soils])
    page.keyboard.press("PageDown")
    expect(column).to_have_text([f"{1 / (0.01 + soil):.2f}" for soil in soils])
    page.get_by_role("button", name="Stool").click()
    expect(page.locator(".numbers")).to_have_text(f"10.01+{soils[4]:.4f}={1 / (0.01 + soils[4]):.2f}")
    page.keyboard.press("PageDown")
    expect(column).to_have_text([f"{chance:.0%}" for chance in chances])
    page.keyboard.press("PageDown")
    draw = float(page.locator(".draw").text_content().split()[-1])
    job = next(job for job in range(5) if draw < sum(chances[: job + 1]))
    expect(page.locator(".strip .taken")).to_have_text(NAMES[job])
    page.keyboard.press("PageDown")
    expect(page).to_have_url(re.compile("step=speed"))
    settle(page)
    page.keyboard.press("PageDown")
    expect(page.locator(".tags")).not_to_contain_text("?")
    expect(page).to_have_url(re.compile("step=speed"))


def test_a_student_who_rounds_works_out_the_hop_and_finds_it_again(stage, run):
    page, soils, job = stage("/equations?step=speed"), run.frames[0].soil[0].tolist(), first_hop(HOURS)["hop"]["job"]
    soil, gain = round(soils[job], 3), round(0.1 / (1 + soils[job] ** 2), 3)
    velocity = round(1000 / run.frames[0].population_makespans[0], 3) + gain
    taken = round(0.1 / (1 + round(1 / velocity, 3) ** 2), 3)
    for step, slip, remark, right in [
        ("speed", gain, "That is the gain", velocity),
        ("take", 0.1 / (1 + velocity**2), "Square 1 / vel", taken),
        ("erode", 0.1 * soil + 0.9 * taken, "Subtract", 0.1 * soil - 0.9 * taken),
    ]:
        go(page, step)
        for number, said, open_results in ((slip, remark, 1), (right, "✓ Right", 0)):
            page.get_by_placeholder("?").fill(f"{number:.3f}")
            page.keyboard.press("Enter")
            expect(page.locator(".remark")).to_contain_text(said)
            assert page.locator(".picture").text_content().count("?") == open_results
    reload(page)
    soils[job] = 0.1 * soil - 0.9 * taken
    after = int(re.search(r"now (\d+)%", page.locator(".after").text_content())[1])
    assert after == pytest.approx(100 * chances_of(soils)[job], abs=1)


def test_a_wrong_idea_gets_a_hint_and_a_right_one_its_reason(stage):
    page = stage("/equations?step=ideas")
    page.get_by_label("Mutation").select_option(label="Restart: try a whole new order")
    expect(page.locator(".part").nth(1)).to_contain_text("Not quite")
    ideas = {"Building a route": "fresh", "Mutation": "downhill", "The soil": "memory"}
    for part, idea in (ideas | {"Many drops": "population"}).items():
        expect(page.locator(".after")).to_be_empty()
        page.get_by_label(part).select_option(idea)
    expect(page.get_by_text("✓ Right")).to_have_count(4)
    expect(page.locator(".after")).to_contain_text("never accepts a worse order")


def test_the_matrices_are_those_that_methods_opens_on(stage):
    race = run_colonies(iwd.load_instance("rec07"), 1)
    for address in ("/equations?step=learning&present=1&demo=1", "/methods?method=ants"):
        expect(stage(address).locator(".guided")).to_contain_text([str(round(means[-1])) for means in race.means])


@pytest.mark.parametrize("query", ["lang=en", "lang=zh&present=1"])
def test_the_sheet_prints_alone_on_one_a4_page(visit, query):
    page = visit(f"/equations?step=sheet&{query}")
    pdf = page.pdf(prefer_css_page_size=True)
    sizes = re.findall(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", pdf)
    assert [tuple(map(float, size)) for size in sizes] == [pytest.approx((595, 842), abs=1)]
    page.emulate_media(media="print")
    expect(page.locator(".sheet h2")).to_be_visible()
    expect(page.locator("button:visible")).to_have_count(0)
    page.emulate_media(media="null")
