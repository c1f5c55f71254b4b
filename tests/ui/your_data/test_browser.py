import re
from pathlib import Path

from playwright.sync_api import expect

import iwdcore as iwd
from tests.ui.harness import button, flip, follow, reload, settle
from tests.ui.your_data.test_page import SAMPLES, optimum


def upload(page, file):
    page.locator("input[type=file]").set_input_files(SAMPLES / file)
    expect(part(page, "reading")).to_contain_text(Path(file).name[:27])
    settle(page)


def part(page, name):
    return page.locator(f".st-key-your_data_{name}")


def test_a_doubt_is_asked_first_and_any_label_stays_text_and_fits(visit, tmp_path):
    page, long = visit("/your_data"), "W" * 300
    upload(page, "field/machines_first_size.txt")
    expect(part(page, "question").locator("td").first).to_have_text("12")
    expect(part(page, "before")).to_have_count(0)
    page.get_by_role("button", name="Use 5 jobs").click()
    times = iwd.read_instance(SAMPLES / "field/one_line.json").times
    expect(part(page, "before")).to_contain_text(f"makespan {optimum(times)}")
    expect(part(page, "after").locator("canvas")).to_be_in_viewport(ratio=0.9)

    (tmp_path / "long.csv").write_text(f"job,Label,{long}\n<b>{long},12,90\nB,25,70\nC,14,80\n")
    upload(page, tmp_path / "long.csv")
    expect(part(page, "question").locator("table").first).to_contain_text("<b>WWW")
    page.get_by_role("button", name="on 1 machine").click()
    expect(part(page, "before")).to_contain_text("makespan 240")
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollWidth <= main.clientWidth")

    upload(page, "markup_labels.csv")
    expect(part(page, "before")).to_contain_text("Bottleneck: <b>Cut</b>")
    for label in ("=1+1", "**bold**", "<i>x</i>"):
        expect(part(page, "before").locator("canvas")).to_have_attribute("aria-label", re.compile(re.escape(label)))
    flip(page, "中文")
    page.get_by_role("tab", name="生成").click()
    expect(page.get_by_role("button", name="随机生成")).to_be_visible()


def test_a_role_or_a_turn_changes_the_sentence_and_the_result_and_outlasts_a_reload(visit):
    page = visit("/your_data")
    upload(page, "textbook/stages_in_rows_outnumber_jobs.xlsx")
    expect(part(page, "title")).to_contain_text("5 jobs (Cut, Print, Sew, …) on 4 machines")
    button(page, "Turn the table").click()
    expect(part(page, "title")).to_contain_text("4 jobs (Coat, Vest, Skirt, Cape) on 5 machines")
    settle(page)
    page.get_by_label("Role of row 6").get_by_label("Due dates").click()
    page.get_by_label("Role of column C").get_by_label("Left out").click()
    best = optimum([[30, 20, 55, 0], [45, 0, 30, 20], [25, 40, 0, 35]])
    expect(part(page, "title")).to_contain_text(f"Makespan {best},")
    expect(part(page, "title")).to_contain_text("(Cut, Print, Sew, Press), with due dates")
    reload(page)
    expect(page.get_by_label("Role of column C").get_by_label("Left out")).to_be_checked()
    expect(part(page, "repeat")).to_contain_text("--rows machines --row-roles 6=due_dates --column-roles 3=left_out")


def test_a_double_click_keeps_a_change_once_and_one_undo_takes_back_a_typed_job(visit):
    page = visit("/your_data")
    part(page, "what_if").get_by_text("Drop a job").click()
    settle(page)
    page.get_by_role("button", name="Keep this change").dblclick(delay=60)
    expect(part(page, "title")).to_contain_text("5 jobs")
    settle(page)
    expect(part(page, "title")).to_contain_text("5 jobs")
    box = page.get_by_test_id("data-grid-canvas").bounding_box()
    page.mouse.click(box["x"] + 100, box["y"] + 30 * 6 + 20)  # the row that adds a job
    expect(part(page, "title")).to_contain_text("6 jobs")
    settle(page)
    type_in_grid(page, "500", row=5)
    expect(part(page, "before")).to_contain_text("Bottleneck: Paint")
    settle(page)
    page.get_by_role("button", name="Undo").click()
    expect(part(page, "title")).to_contain_text("5 jobs")


def type_in_grid(page, text, row=0):
    grid = page.get_by_test_id("data-grid-canvas")
    grid.locator("td").first.wait_for(state="attached")  # the grid has drawn its cells
    box = grid.bounding_box()
    page.mouse.dblclick(box["x"] + box["width"] - 40, box["y"] + 50 + 30 * row)  # a job's last time
    page.locator("#portal textarea").fill(text)
    page.keyboard.press("Enter")


def test_a_workbook_is_saved_again_and_typing_in_the_grid_is_checked_and_kept(visit, tmp_path):
    page, instance = visit("/your_data"), iwd.read_instance(SAMPLES / "labelled.xlsx")
    upload(page, "labelled.xlsx")
    with page.expect_download() as download:
        page.get_by_role("button", name="xlsx", exact=True).click()
    download.value.save_as(tmp_path / "saved.xlsx")
    assert iwd.read_instance(tmp_path / "saved.xlsx") == instance

    upload(page, "labelled.csv")
    times = iwd.read_instance(SAMPLES / "labelled.csv").times.tolist()
    part(page, "tools").get_by_text("Edit", exact=True).click()
    settle(page)
    type_in_grid(page, "-4")
    expect(page.get_by_role("alert")).to_contain_text("job Job1 on machine machine4 is negative")
    expect(part(page, "before")).to_contain_text(f"makespan {optimum(times)}")
    settle(page)
    type_in_grid(page, "1,200")
    expect(page.get_by_role("alert")).to_contain_text("could mean 1200 or 1.200")
    settle(page)
    type_in_grid(page, "120,5")
    times[0][3] = 120.5
    expect(part(page, "before")).to_contain_text(f"makespan {optimum(times)}")

    settle(page)
    part(page, "links").get_by_role("link", name="Lab").click()
    expect(page.get_by_role("button", name="Run", exact=False).first).to_be_visible()
    follow(page, "Your data")
    expect(part(page, "before")).to_contain_text(f"makespan {optimum(times)}")
