"""The page's script, run without a browser."""

import json
from itertools import permutations
from pathlib import Path

import pytest

import iwdcore as iwd
from iwdcore.ui.your_data import _what_if
from tests.conftest import ROOT
from tests.ui.apps import labelled, open_app, reopen, said

SAVED = json.loads((ROOT / "tests" / "saved" / "store-your-data-v1.json").read_text(encoding="utf-8"))
SAMPLES = ROOT / "tests" / "samples"


def optimum(times):
    return min(iwd.makespan(iwd.Instance(times), order) for order in permutations(range(len(times))))


def upload(app, file):
    app.file_uploader("your_data.upload").set_value((Path(file).name, (SAMPLES / file).read_bytes(), "text/plain"))
    return app.run()


def paste(app, text):
    app.text_area("your_data.pasted").set_value(text)
    return press(app, "Read")


def press(app, label):
    [button] = [each for each in app.button if each.label == label]
    assert not button.click().run().exception
    return app


def open_tab(app, label):
    app.session_state["your_data.tab"] = label
    return app.run()


def part(app, name):
    return said(app.get_by_key(f"your_data_{name}").markdown)


def test_the_example_is_solved_once_for_all_and_typed_words_are_not_shared(monkeypatch):
    assert not open_app("your_data").exception
    solved, run_now = [], _what_if.run_now
    monkeypatch.setattr(_what_if, "run_now", lambda tasks: solved.extend(tasks) or run_now(tasks))
    second = open_app("your_data")
    assert (solved, list(second.exception)) == ([], [])
    shared, side = [], _what_if._shared_side
    monkeypatch.setattr(_what_if, "_shared_side", lambda instance: shared.append(instance) or side(instance))
    second.session_state["your_data.what_if.kind"] = "add"
    second.run().text_input("your_data.what_if.name").set_value("Secret").run()
    assert "Secret" in solved[-1].instance.job_names
    assert not any("Secret" in instance.job_names for instance in shared)


def test_the_saved_sample_holds_what_it_held():
    app = open_app("your_data", SAVED)
    assert ["two ways" in each.value for each in app.warning] == [True]
    assert app.text_area("your_data.pasted").value == "12 25 14\n31 9 22"
    next(button for button in app.button if button.label == "Cancel").click().run()
    assert (app.selectbox("your_data.what_if.job").value, app.text_input("your_data.what_if.time").value) == (1, "99")
    app.button("your_data.undo").click().run()
    assert (app.session_state["own_instance"].name, list(app.exception)) == ("example", [])


@pytest.mark.parametrize("text", ["7", '{"name": "a", "gzip": "H4sI", "of": []}'])
def test_entries_of_the_wrong_shape_get_a_notice(text):
    app = open_app("your_data", dict.fromkeys(SAVED, text))
    assert (["damaged" in each.value for each in app.warning], list(app.exception)) == ([True], [])


def test_a_workbook_becomes_current_and_a_failed_upload_changes_nothing():
    app = upload(open_app("your_data"), "labelled.xlsx")
    solved = f"makespan {optimum(iwd.read_instance(SAMPLES / 'labelled.xlsx').times)}"
    assert solved in part(app, "before")
    assert "job B on machine M1 is empty" in said(upload(app, "empty_cell.csv").error)
    assert "labelled · 6 jobs × 4 machines" in part(app, "title")
    assert solved in part(app, "before")


def test_a_guess_has_a_switch_and_a_file_of_several_has_a_choice():
    app = upload(open_app("your_data"), "bare.csv")
    assert "Rows were taken as jobs" in said(labelled(app.expander, "How “bare").markdown)
    app.segmented_control("your_data.switch.rows").set_value("machines").run()
    assert "4 jobs × 5 machines" in part(app, "title")

    assert "5 jobs × 3 machines" in part(upload(app, "two_instances.txt"), "title")
    tables = app.selectbox("your_data.switch.table")
    tables.set_value(tables.options.index("two_instances 1")).run()
    assert "6 jobs × 2 machines" in part(app, "title")


def test_a_doubtful_file_can_be_cancelled():
    app = upload(upload(open_app("your_data"), "labelled.csv"), "field/with_setups.txt")
    assert "setup times" in said(app.warning)
    assert "labelled" in part(press(app, "Cancel"), "title")


def test_a_what_if_is_solved_and_can_be_kept_and_undone():
    times = [[14, 25, 36], [47, 58, 19], [21, 32, 43], [54, 15, 26]]
    app = paste(open_app("your_data"), "\n".join("\t".join(map(str, row)) for row in times))
    assert f"makespan {optimum(times)}" in part(app, "before")
    faster = [[first * 8 / 10, *rest] for first, *rest in times]
    assert f"makespan {optimum(faster):g}" in part(app, "after")

    app.segmented_control("your_data.what_if.kind").set_value("drop").run()
    assert f"makespan {optimum(times[1:])}" in part(app, "after")
    assert "proven optimal" in part(app, "after")
    assert "3 jobs × 3 machines" in part(press(app, "Keep this change"), "title")
    assert "4 jobs × 3 machines" in part(press(app, "Undo"), "title")


def test_random_and_bundled_times_become_current():
    app = press(open_tab(open_app("your_data"), "Generate"), "Draw random times")
    assert "10 jobs × 5 machines" in part(app, "title")
    assert "makespan 7038" in part(press(open_tab(app, "Bundled"), "Edit a copy"), "before")


def test_a_refused_file_can_be_mended_and_given_another_machine():
    app = upload(open_app("your_data", lang="zh"), "empty_cell.csv")
    assert "工件 B 在机器 M1 上的加工时间为空" in said(app.error)
    app.text_area("your_data.mended").set_value("job,M1,M2\nA,4,5\nB,6,7\nC,2,3\n")
    assert f"最大完工时间 {optimum([[4, 5], [6, 7], [2, 3]])}" in part(press(app, "重新读取"), "before")
    app.session_state["your_data.menu"] = True
    assert "3 个工件 × 3 台机器" in part(press(app.run(), "在其后添加"), "title")


def test_a_question_its_answer_the_what_if_and_undo_outlast_a_reload():
    text = "12 25 14\n31 9 22"
    app = press(reopen(paste(open_app("your_data"), text)), "Use 3 jobs × 2 machines")
    app.segmented_control("your_data.what_if.kind").set_value("time").run()
    labelled(app.text_input, "New time").set_value("99").run()
    after = f"makespan {optimum([[12, 99], [25, 9], [14, 22]])}"
    assert after in part(app, "after")

    app = reopen(app)
    assert after in part(app, "after")
    assert app.segmented_control("your_data.switch.rows").value == "machines"
    assert app.text_area("your_data.pasted").value == text
    assert "example" in part(press(app, "Undo"), "title")
    app = reopen(app)
    assert "example" in part(app, "title")
    assert "Undo" not in [each.label for each in app.button]


def test_a_change_that_is_typed_and_kept_in_one_go_is_the_one_kept():
    app = open_app("your_data")
    app.segmented_control("your_data.what_if.kind").set_value("add").run()
    app.text_input("your_data.what_if.times").set_value("1 2 3 4")
    assert press(app, "Keep this change").session_state["own_instance"].times[-1].tolist() == [1, 2, 3, 4]


def test_reading_again_does_not_use_up_undo():
    app = upload(upload(open_app("your_data"), "labelled.csv"), "bare.csv")
    upload(app, "bare.csv").segmented_control("your_data.switch.rows").set_value("machines").run()
    assert "labelled" in part(press(app, "Undo"), "title")


def test_nor_does_a_reload_while_a_switch_gives_a_refusal():
    app = upload(upload(open_app("your_data"), "labelled.csv"), "bare.csv")
    app = reopen(app.number_input("your_data.switch.first_line").set_value(999).run())
    app.number_input("your_data.switch.first_line").set_value(2).run()
    assert "labelled" in part(press(app, "Undo"), "title")
