import re
from pathlib import Path

from playwright.sync_api import expect

import iwdcore as iwd
from tests.ui.harness import flip, follow, settle
from tests.ui.your_data.test_page import SAMPLES, optimum


def upload(page, file):
    page.locator("input[type=file]").set_input_files(SAMPLES / file)
    expect(part(page, "reading")).to_contain_text(Path(file).name)
    settle(page)


def part(page, name):
    return page.locator(f".st-key-your_data_{name}")


def test_a_doubt_is_asked_first_and_any_label_stays_text_and_fits(visit, tmp_path):
    page, long = visit("/your_data"), "W" * 300
    upload(page, "field/machines_first_size.txt")
    expect(part(page, "question").locator("table")).to_have_text([re.compile("J1122514418"), re.compile("J112317J2")])
    expect(part(page, "before")).to_have_count(0)
    page.get_by_role("button", name="Use 5 jobs × 3 machines").click()
    times = iwd.read_instance(SAMPLES / "field/one_line.json").times
    expect(part(page, "before")).to_contain_text(f"makespan {optimum(times)}")
    expect(part(page, "after").locator("canvas")).to_be_in_viewport(ratio=0.9)

    (tmp_path / "long.csv").write_text(f"job,Label,{long}\n<b>{long},12,90\nB,25,70\nC,14,80\n")
    upload(page, tmp_path / "long.csv")
    expect(part(page, "question").locator("table").first).to_contain_text("<b>WWW")
    page.get_by_role("button", name="Use 3 jobs × 1 machines").click()
    expect(part(page, "before")).to_contain_text("makespan 240")
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollWidth <= main.clientWidth")

    upload(page, "markup_labels.csv")
    expect(part(page, "before")).to_contain_text("Bottleneck: <b>Cut</b>")
    for label in ("=1+1", "**bold**", "<i>x</i>"):
        expect(part(page, "before").locator("canvas")).to_have_attribute("aria-label", re.compile(re.escape(label)))
    flip(page, "中文")
    page.get_by_role("tab", name="生成").click()
    expect(page.get_by_role("button", name="随机生成")).to_be_visible()


def type_in_grid(page, text):
    grid = page.get_by_test_id("data-grid-canvas")
    grid.locator("td").first.wait_for(state="attached")  # the grid has drawn its cells
    box = grid.bounding_box()
    page.mouse.dblclick(box["x"] + box["width"] - 40, box["y"] + 50)  # the first job's last time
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
    type_in_grid(page, "-4")
    expect(page.get_by_role("alert")).to_contain_text("job Job1 on machine machine4 is negative")
    expect(part(page, "before")).to_contain_text(f"makespan {optimum(times)}")
    settle(page)
    type_in_grid(page, "120,5")
    times[0][3] = 120.5
    expect(part(page, "before")).to_contain_text(f"makespan {optimum(times)}")

    settle(page)
    part(page, "links").get_by_role("link", name="Lab").click()
    expect(page.get_by_role("button", name="Run", exact=False).first).to_be_visible()
    follow(page, "Your data")
    expect(part(page, "before")).to_contain_text(f"makespan {optimum(times)}")
