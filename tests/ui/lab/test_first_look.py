"""The Lab for a newcomer, by keyboard and on a phone; and its charts as files."""

import struct
from xml.etree import ElementTree

from playwright.sync_api import expect

import iwdcore as iwd
from iwdcore.ui.frame.state._link import pack_instance
from tests.ui.harness import PHONE, button, reload, settle
from tests.ui.lab.race import finished, run, unfold_files

SVG = "{http://www.w3.org/2000/svg}"


def saved(page, chart, label):
    with page.expect_download() as pending:
        button(page.locator(f".panel.{chart}").first, label).click()
    return pending.value.path().read_bytes()


def drawing(page, chart):
    root = ElementTree.fromstring(saved(page, chart, "Save as SVG"))
    return root, [each.text for each in root.iter(f"{SVG}text")]


def test_pointing_at_a_job_marks_it_in_every_chart_and_the_soil_can_be_sorted(stage):
    page = stage("/lab?instance=rec13&run=1")
    charts = page.locator("[data-chart=soil], [data-chart=gantt]")

    def changed():
        now = charts.evaluate_all("all => all.map((canvas) => canvas.toDataURL())")
        return [each != first for each, first in zip(now, plain, strict=True)]

    plain = charts.evaluate_all("all => all.map((canvas) => canvas.toDataURL())")
    charts.first.hover()
    assert changed() == [True, True, True]
    box = charts.last.bounding_box()
    charts.last.hover(position={"x": box["width"] / 3, "y": 3})
    assert changed() == [True, True, True]
    page.locator(".summary").hover()
    assert changed() == [False, False, False]
    button(page, "Sort along the route").click()
    assert changed() == [True, False, False]


def test_a_race_that_comes_back_shows_its_end(stage):
    page = stage("/lab?instance=rec13&run=1")
    button(page, "First").click()
    expect(page.locator(".score")).to_have_text(["2219", "2219"])
    reload(page)
    expect(page.locator(".score")).to_have_text(["1993", "2214"])


def test_the_charts_fit_a_projector(visit):
    page = visit("/lab?instance=rec13&run=1&present=1")
    expect(page.locator(".score")).to_have_text(["1993", "2214"])
    expect(page.locator(".charts")).to_be_in_viewport(ratio=1)


def test_the_demo_sums_up_and_takes_the_keyboard(visit):
    page = visit("/lab?instance=rec13&run=1")
    expect(page.locator(".score")).to_have_text(["1993", "2214"])
    expect(page.locator(".summary")).to_contain_text("IWD ends ahead with 1993, against 2214 for PSO.")
    for each in (".summary", ".charts"):
        expect(page.locator(each)).to_be_in_viewport(ratio=1)
    unfold_files(page)
    page.keyboard.press("Tab")
    expect(page.locator("[data-testid=stCode] pre[tabindex='0']")).to_have_count(2)

    button(page, "Pin").click()
    settle(page)
    opener = button(page, "Parameters")
    opener.press("Enter")
    settle(page)
    page.keyboard.press("Shift+Tab")
    expect(page.locator("[data-testid=stPopoverBody] :focus")).to_have_count(1)
    page.keyboard.press("Tab")
    expect(opener).to_be_focused()
    page.keyboard.press("Tab")
    expect(page.get_by_role("radio", name="Generations")).to_be_focused()
    page.get_by_label("Population", exact=True).fill("10")
    page.keyboard.press("Enter")
    page.keyboard.press("Escape")
    expect(opener).to_be_focused()
    run(page)

    best = iwd.solve("rec13", population=10).makespan
    assert {f"IWD {best}", "A: IWD 1993 (Population 30)"} <= set(drawing(page, "convergence")[1])
    assert len(list(drawing(page, "gantt")[0].iter(f"{SVG}rect"))) == 20 * 15 + 15 + 2  # bars, lanes, ground and end
    assert len(list(drawing(page, "soil")[0].iter(f"{SVG}image"))) == 1
    assert struct.unpack(">4s12xI", saved(page, "gantt", "Save as a large PNG")[:20]) == (b"\x89PNG", 3200)


def test_a_phone_sees_the_race_and_a_long_name_widens_nothing(visit):
    name = "<b>&" + "W" * 296
    own = iwd.Instance(iwd.load_instance("rec13").times, name=name, job_names=[f"{job}{name}" for job in range(20)])
    page = visit(f"/lab?instance=own&algorithms=iwd-learning&run=1&data={pack_instance(own)}", viewport=PHONE)
    expect(page.locator("[data-chart=convergence]")).to_be_in_viewport(ratio=1)
    finished(page)
    unfold_files(page)
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollWidth - main.clientWidth") == 0
    assert "on a scale from 0 to 1," in page.locator("[data-chart=soil]").get_attribute("aria-label")
    assert "<b>&W" in drawing(page, "convergence")[1][0]
