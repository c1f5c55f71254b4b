import json
import re
from pathlib import Path
from urllib.parse import urlsplit

import psutil
from playwright.sync_api import expect

import iwdcore as iwd
from iwdcore.exports._report import report
from iwdcore.exports._run_file import dump_runs
from iwdcore.ui.frame.state._link import pack_instance
from tests.exports.test_run_files import MARKUP
from tests.ui.apps import complaints, labelled, said
from tests.ui.harness import button, flip, follow, settle
from tests.ui.lab.race import described, download, finished, picture, run, unfold_files
from tests.ui.stage import app_of, using
from tests.ui.tabs import HURRIED, leave

SAMPLES = Path(__file__).parents[2] / "samples"


def run_on_stage(page):
    with using(page) as app:
        app.button(key="lab.run").click()
    return finished(page)


def unfold(page, fold):
    with using(page) as app:
        app.session_state[fold] = True


def open_file(page, data):
    unfold(page, "lab_files")
    with using(page) as app:
        app.file_uploader(key="lab.upload").upload("run.json", data, "application/json")
    return app


def test_a_race_plays_and_steps(stage):
    page = stage("/lab?instance=car1&run=1", moving=True, script=HURRIED)
    position = page.locator(".timeline output")
    expect(position).to_have_text("Generation 100 of 100")  # it plays by itself
    assert finished(page) == [described(iwd.solve("car1", name)) for name in ("iwd", "pso")]
    expect(page.locator(".score").first).to_have_text("7038")
    at_end = {chart: picture(page, chart) for chart in ("soil", "convergence", "gantt")}

    button(page, "First").click()
    button(page, "Step forward").click()
    expect(position).to_have_text("Generation 1 of 100")
    expect(page.locator(".score").first).to_have_text(str(iwd.solve("car1").history[1]))
    assert all(picture(page, chart) != before for chart, before in at_end.items())
    page.locator("[data-chart=soil]").first.hover()
    expect(page.locator(".tip:visible")).to_have_count(1)
    page.keyboard.press("ArrowRight")
    page.keyboard.press("ArrowRight")
    page.keyboard.press("ArrowLeft")
    expect(position).to_have_text("Generation 2 of 100")
    expect(page.locator(".tip:visible")).to_have_count(0)  # it told of another generation
    button(page, "Play").click()
    expect(position).to_have_text("Generation 100 of 100")
    page.locator(".axes").get_by_text("Evaluations").click()
    expect(position).to_have_text("6030 of 6030 evaluations")


def test_reduced_motion_shows_the_end_instead_of_playing(stage):
    assert stage("/lab?instance=car1&run=1").locator(".timeline output").inner_text() == "Generation 100 of 100"


def test_results_settings_and_pins_survive_pages_and_languages(visit):
    page = visit("/lab?instance=rec01&seed=7&rho=0.5&run=1")
    first = finished(page)
    button(page, "Pin").click()
    settle(page)
    button(page, "Parameters").click()
    expect(page.get_by_label("Erosion ρ", exact=True)).to_have_value("0.5")
    page.get_by_label("Mutation tries", exact=True).fill("0")
    page.keyboard.press("Enter")
    expect(page.locator(".note")).to_contain_text("have changed")
    second = run(page)
    assert first[0] != second[0] == described(iwd.solve("rec01", seed=7, rho=0.5, mutation_tries=0))
    expect(page.locator(".result-table")).to_contain_text("A: Mutation tries 1")

    flip(page, "中文")
    follow(page, "练习")
    expect(page).to_have_url(re.compile("/exercises.*lang=zh"))
    follow(page, "实验台")
    expect(page).to_have_url(re.compile(r"instance=rec01&algorithms=iwd%2Cpso&seed=7.*rho=0\.5.*mutation_tries=0"))
    expect(page.locator(".st-key-lab_controls").get_by_text("表 4")).to_have_count(0)
    flip(page, "EN")
    expect(page.get_by_text("Unpin A")).to_be_visible()
    assert finished(page) == second
    button(page, "Parameters").click()
    expect(page.get_by_label("Mutation tries", exact=True)).to_have_value("0")


def test_a_click_zooms_a_crowded_gantt_chart_and_another_undoes_it(stage):
    page = stage("/lab?instance=ta111")
    chart = page.locator("[data-chart=gantt]")
    chart.hover()
    whole = picture(page, "gantt")
    chart.click()
    assert picture(page, "gantt") != whole
    chart.click()
    assert picture(page, "gantt") == whole


def test_the_picker_offers_groups_and_ready_made_races(stage):
    page = stage("/lab?instance=car3&rho=0.1")
    field, panel = page.locator(".field"), page.get_by_role("dialog", name="Algorithms")
    field.click()
    expect(panel.get_by_role("group").get_by_role("button")).to_have_count(len(iwd.algorithm_names()))
    for name in ("PSO", "CDS", "NEH", "Tabu search"):
        button(panel, name).click()
    expect(panel.get_by_role("group", name="Hand rules").locator("[aria-pressed=true]")).to_have_text(["CDS", "NEH"])
    expect(button(panel, "Ant colony")).to_be_disabled()
    expect(page).to_have_url(re.compile("algorithms=iwd%2Ccds%2Cneh%2Ctabu&"))

    panel.get_by_role("button", name="Which part of IWD works?").click()
    names = ("iwd", "iwd-blind", "climb")
    assert finished(page) == [described(iwd.solve("car3", name, evaluations=6030)) for name in names]
    expect(field.locator(".chip")).to_have_text(["IWD", "IWD blind", "Hill climbing"])


def test_a_heavy_run_lets_others_through_and_ends_at_stop_or_with_its_tab(visit, server):
    heavy = visit("/lab?instance=ta111&time_limit=60")
    light = visit("/lab?instance=car1")
    button(heavy, "Run").click()
    expect(heavy.get_by_text(re.compile(r"IWD: \d+ at generation"))).to_be_visible()
    assert run(light)[0] == described(iwd.solve("car1"))
    button(heavy, "Stop").click()
    expect(heavy.locator(".note")).to_contain_text("Stopped early")
    shown = finished(heavy)
    saved = json.loads(download(heavy, "Save (JSON)").path().read_bytes())["runs"][0]
    assert shown[0] == described(iwd.solve("ta111", generations=saved["generations"]))

    button(heavy, "Run").click()
    button(heavy, "Stop").wait_for()
    leave(heavy)
    # Left running, it would keep the server busy for most of a minute more.
    assert any(psutil.Process(server[1].pid).cpu_percent(0.5) < 10 for _ in range(50))


def test_bad_input_gets_a_message_and_keeps_the_results_and_a_preset_mends_it(visit):
    page = visit("/lab?instance=car3&seed=abc&colour=red&run=1")
    expect(page.get_by_test_id("stAlert")).to_contain_text("Ignored seed")
    expect(page.get_by_test_id("stAlert")).to_contain_text("Ignored 'colour'")
    before = finished(page)
    button(page, "Parameters").click()
    page.get_by_label("Erosion ρ", exact=True).fill("2")
    assert run(page) == before
    expect(page.get_by_test_id("stAlert")).to_contain_text("must be a number from 0 to 1, not 2")
    page.get_by_role("combobox", name="Preset").click()
    page.get_by_role("option", name="Figure 3").click()
    settle(page)
    assert run(page)[0] == described(iwd.solve("car3", population=50, generations=50))

    page.locator(".field").click()
    page.get_by_role("button", name="Which part of IWD works?").click()
    expect(page.locator(".gantt h3")).to_have_text(["IWD", "IWD blind", "Hill climbing"])
    unfold_files(page)
    saved = iwd.solve("car7", "pso")
    page.locator("input[type=file]").set_input_files({"name": "a.json", "mimeType": "", "buffer": dump_runs([saved])})
    expect(page.locator(".gantt h3")).to_have_text(["PSO"])
    assert finished(page) == [described(saved)]


def test_a_broken_run_file_gets_a_message_and_keeps_the_results(stage):
    page = stage("/lab?instance=car1&run=1")
    before = finished(page)
    app = open_file(page, b"{")
    assert "The file is not whole JSON" in said(app.error)
    assert finished(page) == before


def test_a_run_that_cannot_start_says_why_and_blocks_nothing(stage):
    page = stage("/lab?instance=car1&evaluations=5&run=1")
    assert "needs 30 evaluations just to start" in said(app_of(page).error)
    unfold(page, "lab_panel")
    labelled(app_of(page).number_input, "Population").set_value(1)
    assert run_on_stage(page)[0] == described(iwd.solve("car1", population=1, evaluations=5))


def test_a_workbook_is_run_saved_and_opened_by_another_visitor(visit, stage):
    page = visit("/your_data")
    page.locator("input[type=file]").set_input_files(SAMPLES / "labelled.xlsx")
    expect(page.get_by_text("labelled").first).to_be_visible()
    follow(page, "Lab", "your_data_links")
    expect(page).to_have_url(re.compile("data="))
    shown = run(page)
    assert f"makespan {iwd.solve(iwd.read_instance(SAMPLES / 'labelled.xlsx')).makespan}." in shown[0]
    saved = download(page, "Save (JSON)").path().read_bytes()
    assert "labelled (6 × 4), seed 1" in download(page, "Report").path().read_text(encoding="utf-8")

    other = stage("/lab?step=race")
    app = open_file(other, saved)
    expect(other.locator("[data-chart=soil]")).to_be_visible()
    assert finished(other) == shown
    assert dump_runs(app.session_state["lab.race"]["shown"].results) == saved


def test_a_link_gives_a_new_visitor_the_same_order(stage):
    own = iwd.Instance(iwd.load_instance("rec07").times * 1.5, name="mine")
    page = stage(
        f"/lab?instance=own&algorithms=pso,iwd-learning&seed=12&w=0.73&evaluations=900&data={pack_instance(own)}"
    )
    shown = run_on_stage(page)
    assert shown[0] == described(iwd.solve(own, "pso", seed=12, w=0.73, evaluations=900))
    unfold(page, "lab_files")
    link = app_of(page).code[-1].value
    assert "population=30" in link
    other = stage(f"/lab?{urlsplit(link).query}")
    assert complaints(app_of(other)) == []
    assert finished(other) == shown


def test_the_report_draws_offline_with_labels_as_text(stage, tmp_path):
    page = stage(f"/lab?instance=own&run=1&data={pack_instance(MARKUP)}", fresh=True)
    assert "<i>x</i>" in finished(page)[0]
    expect(page.locator(".convergence h3")).to_contain_text(MARKUP.name)
    results = app_of(page).session_state["lab.race"]["shown"].results
    (tmp_path / "report.html").write_bytes(report(results, "en"))
    page.goto((tmp_path / "report.html").as_uri())
    expect(page.locator(".js-plotly-plot")).to_have_count(5)
    expect(page.locator(".ytick").filter(has_text="<b>Cut</b>")).to_have_count(2)
    expect(page.locator(".ytick").filter(has_text="$Weld$")).to_have_count(2)
    expect(page.locator("h1")).to_contain_text(MARKUP.name)


def test_learning_soil_shows_each_job_of_the_best_order_as_a_channel(stage):
    page = stage("/lab?instance=rec13&algorithms=iwd-learning&run=1")
    finished(page)
    blue, ground = page.locator("[data-chart=soil]").evaluate(
        """canvas => {
            const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width * 0.8, canvas.height);
            const counts = [0, 0];
            for (let i = 0; i < data.length; i += 4) {
                if (data[i + 2] - data[i] > 60) counts[0]++;
                if (data[i] - data[i + 2] > 60 && data[i] > 150) counts[1]++;
            }
            return counts;
        }"""
    )
    assert 0.6 / 20 < blue / (blue + ground) < 1.5 / 20  # a cell in each row of 20, mostly clear of its dot
