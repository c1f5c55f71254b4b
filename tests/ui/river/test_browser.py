import re
from collections import Counter

import pytest
from playwright.sync_api import expect

from iwdcore.lessons._river import fresh_soil, release
from iwdcore.lessons._river_reward import ROUTES, release_rewarded
from iwdcore.lessons._trace import SMALL
from tests import plain
from tests.ui.apps import complaints, said
from tests.ui.harness import PHONE, go_to, reload, settle
from tests.ui.stage import app_of, switch_language, using
from tests.ui.tabs import HURRIED


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def predicted(page):
    with using(page) as app:
        app.radio[0].set_value(0)
    return page


def labels(soil):
    return [f"{value:.2f}".replace("-0.00", "0.00").replace("-", "−") for value in soil]


def eroded(soil, *run):
    last = {move.channel: move.soil for route in release(soil, *run) for move in route}
    return [last.get(channel, value) for channel, value in enumerate(soil)]


@pytest.mark.parametrize(("step", "name"), [("drop", "Release 1 drop"), ("carve", "Release 100")])
def test_no_drop_goes_before_the_prediction(stage, step, name):
    page = stage(f"/river?step={step}", moving=True, script=HURRIED)
    expect(page.get_by_role("button", name=name)).to_be_disabled()
    expect(page.get_by_role("switch")).to_have_count(0)
    page.keyboard.press("ArrowRight")
    predicted(page).keyboard.press("ArrowRight")
    expect(page.locator(".finding")).to_contain_text("Drops at sea: 1.")
    expect(page.locator(".channel")).to_have_text(labels(eroded(fresh_soil(1), "iwd", 0.9, 1, range(1))))


def test_the_first_step_has_the_papers_drop_whatever_the_link_says_and_it_can_be_paused(stage):
    page = stage("/river?step=drop&rho=0.05&reward=1&present=1", moving=True, script=HURRIED)
    press(page, "Release 1 drop")
    most = max(move.soil for move in release(fresh_soil(1), "iwd", 0.9, 1, range(1))[0])
    expect(page.locator(".finding")).to_contain_text(f"holds more than {most:.2f} now")
    expect(page).to_have_url(re.compile("rho=0.05&reward=1"))
    page.keyboard.press("ArrowRight")
    expect(page.locator(".tag")).to_contain_text("velocity 0.")
    press(page, "Pause")
    expect(page.get_by_role("button", name="Play")).to_be_visible()


def test_the_clicker_shows_both_rivers_and_then_turns_the_step(visit):
    page = visit("/river?step=carve&present=1", moving=True)
    for expected in ("no single river", "After 100 drops, one river"):
        page.keyboard.press("PageDown")
        expect(page.locator(".finding")).to_contain_text("on their way")
        settle(page)
        page.keyboard.press("PageDown")  # brings the drops to the sea at once
        expect(page.locator(".finding")).to_contain_text(expected)
        expect(page.locator(".finding")).to_be_in_viewport(ratio=1)
    page.keyboard.press("PageDown")
    expect(page).to_have_url(re.compile("reward=1.*step=jobs|step=jobs.*reward=1"))


def test_the_sentence_follows_what_the_drops_carve(stage):
    def busiest(routes):
        return Counter(tuple(move.channel for move in moves) for moves in routes[-30:]).most_common(1)[0]

    page = predicted(stage("/river?step=carve"))
    sentence, run = page.locator(".finding"), (fresh_soil(1), "iwd", 0.9, 1, range(100))
    press(page, "Release 100")
    deep, most = sum(soil < 0.15 for soil in eroded(*run)), busiest(release(*run))[1]
    expect(sentence).to_contain_text(
        f"no single river: {deep} of 20 channels are deep, and the busiest route took only {most} of"
    )
    page.get_by_role("switch", name="Short routes erode more").click()
    expect(page.locator(".channel")).to_have_text(labels(fresh_soil(1)))
    for count in (100, 200):  # the second lot needs a new supply
        press(page, "Release 100")
        routes, beds = zip(*release_rewarded(*run[:-1], range(count)), strict=True)
        route, most = busiest(routes)
        assert route == ROUTES[0]
        expect(sentence).to_contain_text(
            f"After {count} drops, one river: it took {most} of the last 30 drops, and it is the shortest"
        )
        shown = [float(text) for text in page.locator(".channel").all_inner_texts()]
        assert shown == pytest.approx(beds[-1], abs=0.00501)
    reload(page)
    expect(page.get_by_role("switch", name="Short routes erode more")).to_be_checked()


def test_a_released_link_shows_its_numbers(stage):
    soil = [1, 0, *fresh_soil(1)[2:]]
    link = f"/river?v=1&seed=3&rule=iwd-printed&rho=0.01&soil={','.join(map(str, soil))}"
    page = stage(link)
    press(page, "Release 100")
    expect(page.locator(".channel")).to_have_text(labels(eroded(soil, "iwd-printed", 0.01, 3, range(100))))
    expect(page.get_by_label("Drops prefer")).to_be_visible()
    app, too_early = app_of(page), re.compile(r"\beqs?\. ?\d|as printed", re.IGNORECASE)
    sent = " ".join(str(getattr(node, "proto", "")) for node in app.main if node.type != "bidi_component")
    assert (complaints(app), too_early.search(sent)) == ([], None)
    expect(page.get_by_text(too_early)).to_have_count(0)


def test_the_river_shows_pythons_soil_across_lots_and_languages(stage):
    page = stage("/river?seed=4&rho=0.02")
    soil = fresh_soil(4)
    expect(page.locator(".channel")).to_have_text(labels(soil))
    for _ in range(3):
        press(page, "Release 100")
    expect(page.locator(".finding")).to_contain_text("After 300 drops")
    expect(page.locator(".channel")).to_have_text(labels(eroded(soil, "iwd", 0.02, 4, range(300))))
    switch_language(page, "zh")
    expect(page.locator(".finding")).to_contain_text("流过 300 个")
    press(page, "重新开始")
    expect(page.locator(".channel")).to_have_text(labels(fresh_soil(4)))
    page.get_by_text("更多选项").first.click()
    press(page, "换一片泥土")
    expect(page.locator(".channel")).to_have_text(labels(fresh_soil(5)))


def test_soil_and_rule_shift_the_flow_and_go_into_the_link(stage):
    page = predicted(stage("/river?step=carve", viewport=PHONE))
    channels = page.locator(".channel")
    channels.first.click()
    page.get_by_label("Erosion ρ").fill("0")
    page.get_by_label("Soil of channel 1").fill("1")
    channels.nth(1).click()
    page.get_by_label("Soil of channel 2").fill("0")
    page.get_by_label("Numbers show").select_option("chance")
    expect(channels.nth(1)).to_have_text("99%")
    page.get_by_label("Drops prefer").select_option("iwd-printed")
    page.get_by_label("Numbers show").select_option("drops")
    press(page, "Release 100")
    expect(channels.nth(0)).to_have_text("100")
    expect(page).to_have_url(re.compile("iwd-printed"))
    again = stage(page.url[page.url.index("/river") :])
    expect(again.locator(".channel")).to_have_text(labels([1, 0, *fresh_soil(1)[2:]]))
    expect(again.get_by_label("Drops prefer")).to_have_value("iwd-printed")
    assert complaints(app_of(again)) == []


def test_a_damaged_link_is_named_and_the_river_still_runs(stage):
    page = stage("/river?soil=0.1,0.2&rho=7&seed=2")
    assert "20 channels" in said(app_of(page).warning)
    expect(page.get_by_label("Erosion ρ")).to_have_value("0.9")


def test_a_route_through_the_jobs_is_an_order(stage):
    page = stage("/river?step=jobs")
    for job in (2, 4, 1):
        press(page, f"Job {job}")
    reload(page)
    expect(page.get_by_text("Path 4 → 1 now holds")).to_be_visible()
    press(page, "Let the drop pick one job")
    makespan = plain.makespan(SMALL.times.tolist(), [1, 3, 0, 2])
    expect(page.get_by_text(f"2 → 4 → 1 → 3. The last job ends at {makespan}")).to_be_visible()
    expect(page.get_by_text("Path 1 → 3 now holds")).to_be_visible()


# Counts the animation frames that are asked for and have not come.
WATCHED = """{
    const [request, cancel] = [requestAnimationFrame, cancelAnimationFrame];
    window.awaited = new Set();
    requestAnimationFrame = (draw) => {
        const id = request((now) => (awaited.delete(id), draw(6 * now)));
        if (new Error().stack.includes("river_")) awaited.add(id);
        return id;
    };
    cancelAnimationFrame = (id) => (awaited.delete(id), cancel(id));
}"""


def wait_for_rest(page):
    page.wait_for_function("awaited.size === 0")


def test_an_idle_river_comes_to_rest_and_wakes_when_it_is_used(stage):
    page = stage("/river?seed=2", moving=True, script=WATCHED)
    wait_for_rest(page)
    page.get_by_text("More switches").click()
    page.get_by_label("Numbers show").select_option("none")
    expect(page.locator(".channel").first).to_be_empty()
    page.set_viewport_size(PHONE)
    page.wait_for_function("(canvas) => canvas.width < 400", arg=page.locator("[data-chart=river]").element_handle())
    press(page, "Release 100")
    press(page, "Pause")
    wait_for_rest(page)
    press(page, "Play")
    expect(page.locator(".finding")).to_contain_text("After 100 drops")
    wait_for_rest(page)


def test_the_home_pages_river_comes_to_rest_and_can_be_played_again(stage):
    page = stage("/", moving=True, script=WATCHED)
    play = page.get_by_role("button", name="Play")
    expect(play).to_be_visible()
    wait_for_rest(page)
    play.click()
    page.wait_for_function("awaited.size === 1")
    expect(play).to_be_hidden()


@pytest.mark.parametrize(
    ("query", "setting", "advice"),
    [("rho=0.05", "Erosion ρ 0.05", "fill up again"), ("rule=iwd-blind", "Drops prefer neither", "less soil")],
)
def test_the_advice_leads_to_a_river_from_other_settings_which_are_in_sight(stage, query, setting, advice):
    page = stage(f"/river?{query}&reward=1")
    expect(page.locator(".changed")).to_contain_text(setting)
    press(page, "Release 100")
    expect(page.locator(".finding")).to_contain_text(re.compile(f"no single river.*{advice}.*“Restore defaults”"))
    press(page, "Restore defaults")
    expect(page.locator(".changed")).to_be_hidden()
    press(page, "Release 100")
    expect(page.locator(".finding")).to_contain_text("After 100 drops, one river")
    expect(page).to_have_url(re.compile("rule=iwd&rho=0.9&reward=1"))


def test_soil_that_is_set_after_the_first_drops_is_kept(stage):
    page = predicted(stage("/river?step=carve"))
    page.locator(".channel").nth(2).click()
    press(page, "Release 1 drop")
    page.get_by_label("Soil of channel 3").fill("0.77")
    expect(page).to_have_url(re.compile("0.77"))
    reload(page)
    expect(page.locator(".channel")).to_have_text(labels([*fresh_soil(1)[:2], 0.77, *fresh_soil(1)[3:]]))


def test_what_is_set_in_the_fragment_is_there_on_the_next_visit(visit, address):
    page = visit("/river?step=carve&present=1")
    page.locator(".channel").nth(2).click()
    page.get_by_label("Soil of channel 3").fill("0.77")
    page.get_by_label("Erosion ρ").fill("0.05")
    expect(page).to_have_url(re.compile(r"rho=0\.05.*0\.77"))
    settle(page)
    page.emulate_media(reduced_motion="no-preference")
    go_to(page, f"{address}/river")
    expect(page.locator(".changed")).to_contain_text("Erosion ρ 0.05")
    expect(page.get_by_label("Soil of channel 3")).to_have_value("0.77")
