import re

import pandas as pd
from playwright.sync_api import expect

import iwdcore as iwd
from iwdcore._texts import text
from iwdcore.ui.frame.state._link import pack_instance
from tests.ui.harness import PHONE, flip, follow, settle


def download(page, name):
    with page.expect_download() as saved:
        page.get_by_role("button", name=name).click()
    return saved.value


def test_a_prediction_starts_the_ablation_and_its_results_survive_a_switch(visit):
    page = visit("/experiments?instances=rec07&runs=10")
    expect(page.get_by_test_id("stPlotlyChart")).to_have_count(0)
    page.get_by_text("Too close to tell").click()
    expect(page.get_by_text("Mutation does the work")).to_be_in_viewport()
    expect(page.get_by_text("Right.")).to_be_visible()
    page.get_by_role("button", name="Back").click()
    settle(page)
    page.get_by_role("button", name="Race IWD against itself").click()
    settle(page)
    page.get_by_role("button", name="Once more").click()
    expect(page.get_by_text("In 2 races")).to_be_visible()
    settle(page)
    page.locator(".st-key-steps").get_by_text("As printed").click()
    page.get_by_text("In numbers").click()
    expect(page.get_by_role("row", name="Mutation IWD")).to_contain_text("is better than")
    expect(page.get_by_role("row", name="Soil IWD Blind")).to_contain_text("probably under")
    flip(page, "中文")
    page.locator(".st-key-steps").get_by_text("消融实验").click()
    expect(page.get_by_role("radio", name="难分高下")).to_be_checked()
    follow(page, "论文")
    expect(page.get_by_text("论文的三条结论")).to_be_visible()
    follow(page, "对照实验")
    expect(page.get_by_text("起作用的是变异")).to_be_visible()
    expect(page).to_have_url(re.compile("instances=rec07&runs=10"))
    expect(page.get_by_text("猜对了")).to_be_visible()
    expect(page.get_by_text("来自之前的设置")).to_have_count(0)
    page.locator(".st-key-way_back button").click()
    expect(page.get_by_text("2 场比赛中")).to_be_visible()


def test_a_stopped_study_keeps_its_runs_and_exports_labels_as_text(visit):
    own = iwd.Instance(iwd.load_instance("rec13").times, name="=A1 & <b>50%</b>" + "W" * 284)
    query = f"study=compare&algorithms=iwd,pso&instances=own&runs=1000&time_limit=0.2&data={pack_instance(own)}"
    page = visit(f"/experiments?{query}")
    page.get_by_role("button", name=re.compile("Run$")).click()
    expect(page.get_by_text(re.compile(r"\d\d of 2,000 runs"))).to_be_visible()
    page.get_by_role("button", name="Stop").last.click()
    done = int(re.search(r"after (\d+) of 2,000", page.get_by_text("Partial results").inner_text())[1])
    settle(page)
    expect(page.get_by_test_id("stPlotlyChart").first).to_contain_text(own.name[:20])
    page.set_viewport_size(PHONE)
    settle(page)
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollWidth - main.clientWidth") == 0
    saved = download(page, "Every run (CSV)")
    assert saved.suggested_filename == "compare-partial-runs.csv"
    assert pd.read_csv(saved.path())["instance"].tolist() == [f"'{own.name}"] * done
    latex = download(page, "Tables (LaTeX)").path().read_text(encoding="utf-8")
    assert r"=A1 \& \textless{}b\textgreater{}50\%" in latex
    assert "Partial results" in latex


def test_a_language_switch_keeps_the_choices_and_fresh_seeds_stay(visit):
    page = visit("/experiments?study=sweep&algorithm=iwd-blind&x=rho&x_values=0.5&y=k&y_values=1,2&runs=2")
    flip(page, "中文")
    page.get_by_label(text("experiments.runs", "zh"), exact=True).fill("0")  # so that no study is run
    page.keyboard.press("Enter")
    expect(page).to_have_url(re.compile("runs=0"))
    expect(page).to_have_url(re.compile("algorithm=iwd-blind&x=rho&x_values=0.5&y=k&"))
    page.get_by_text("比较算法").click()
    expect(page.locator(".field").get_by_text("随机抽样")).to_be_visible()
    flip(page, "EN")
    expect(page.locator(".field").get_by_text("Random", exact=True)).to_be_visible()
    page.get_by_text("Seconds", exact=True).click()
    settle(page)
    page.get_by_label(text("experiments.runs"), exact=True).fill("0")
    page.keyboard.press("Enter")
    expect(page).to_have_url(re.compile("runs=0"))
    expect(page).to_have_url(re.compile("algorithms=iwd%2Cpso%2Crandom%2Ciwd-learning&.*time_limit="))

    page.get_by_role("button", name=text("experiments.more")).click()
    page.get_by_role("spinbutton", name="Seed").fill("2000000")
    for name in ("Fresh seeds", re.compile("Run$")):
        page.get_by_role("button", name=name).click()
        settle(page)
    assert re.search(r"seed=(\d+)", page.url)[1] not in ("1", "2000000"), "the hidden input sent its old value"
