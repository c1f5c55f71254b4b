from playwright.sync_api import expect

from tests.ui.harness import button
from tests.ui.lab.race import finished, picture


def test_the_player_names_a_trail_and_a_heuristic_and_finds_its_scale(stage):
    page = stage("/lab?instance=rec09&algorithms=aco,johnson,exact&generations=20&run=1")
    finished(page)
    expect(page.locator(".panel.soil header")).to_contain_text("Trail · Ant colony")
    assert "More trail is likelier" in page.locator("[data-chart=soil]").get_attribute("aria-label")
    expect(page.locator(".panel.gantt header").nth(1)).to_contain_text("only a heuristic here")

    scale = button(page, "Log scale")
    expect(scale).to_have_attribute("aria-pressed", "false")
    page.locator(".axes").get_by_text("Evaluations").click()
    expect(scale).to_have_attribute("aria-pressed", "true")
    logarithmic = picture(page, "convergence")
    scale.click()
    expect(scale).to_have_attribute("aria-pressed", "false")
    assert picture(page, "convergence") != logarithmic
