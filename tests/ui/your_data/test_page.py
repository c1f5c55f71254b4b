"""The page's script, run without a browser."""

import json
import shlex
from itertools import permutations
from pathlib import Path
from types import SimpleNamespace

import pytest

import iwdcore as iwd
from iwdcore.cli import main
from iwdcore.problem import _edits
from iwdcore.problem._generate import random_instance
from iwdcore.problem._json import instance_to_json
from iwdcore.problem._objectives import objective_label, objective_value
from iwdcore.ui.frame.state._link import pack_instance
from iwdcore.ui.frame.widgets._objective import ready_for
from iwdcore.ui.your_data import _current, _what_if
from iwdcore.ui.your_data._stored import File, file_to_json, fingerprint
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
    [button] = [
        each
        for each in app.button
        if each.label == label or said([SimpleNamespace(value=each.label)]).startswith(f"{label} (")
    ]
    assert not button.click().run().exception
    return app


def open_tab(app, label):
    app.session_state["your_data.tab"] = label
    return app.run()


def part(app, name):
    return said(app.get_by_key(f"your_data_{name}").markdown)


def own(app):
    return app.session_state["own_instance"]


def size(app):
    return own(app).times.shape


def test_the_example_is_solved_once_for_all_and_typed_words_are_not_shared(monkeypatch):
    assert not open_app("your_data").exception
    solved, run_now = [], _what_if.run_now
    monkeypatch.setattr(_what_if, "run_now", lambda tasks: solved.extend(tasks) or run_now(tasks))
    second = open_app("your_data")
    assert (solved, list(second.exception)) == ([], [])
    shared, side = [], _what_if._shared_side
    monkeypatch.setattr(
        _what_if, "_shared_side", lambda instance, goal: shared.append(instance) or side(instance, goal)
    )
    second.session_state["your_data.what_if.kind"] = "add"
    second.run().text_input("your_data.what_if.name").set_value("Secret").run()
    assert "Secret" in solved[-1].instance.job_names
    assert not any("Secret" in instance.job_names for instance in shared)


@pytest.mark.parametrize("objective", ["flow_time", "tardiness", "no_wait"])
def test_each_objective_has_its_what_if_and_only_a_proof_is_called_one(objective):
    app = open_app("your_data", objective=objective)
    shop, label = ready_for(_current._example("en"), objective), objective_label(objective)
    for side, instance in (("before", shop), ("after", _edits.scale_machine(shop, 2, 80))):
        best = min(objective_value(instance, order, objective) for order in permutations(range(6)))
        assert f"{label.lower()} {best}" in part(app, side).replace("*", "")
        assert "is proven optimal.  \nThe rule" in part(app, side)
    assert ("are generated" in said(app.caption)) == (objective == "tardiness")
    assert app.session_state["your_data.address"]["objective"] == objective
    app = open_app("your_data", objective=objective, data=pack_instance(random_instance(14, 4, 1, 99, seed=1)))
    assert ("not proven optimal" in part(app, "before"), "the best found" in part(app, "title")) == (True, True)


def test_a_tardiness_of_0_has_no_percentage_and_sums_too_large_are_refused():
    shop = iwd.Instance([[1, 2]] * 9, due_dates=[19] * 9)
    app = open_app("your_data", objective="tardiness", data=pack_instance(shop))
    app.slider("your_data.what_if.percent").set_value(200).run()
    assert ("is proven optimal" in part(app, "before"), "↑ 50 more]" in part(app, "after")) == (True, True)
    app = open_app("your_data", objective="flow_time", data=pack_instance(iwd.Instance([[2**59]] * 4)))
    assert (list(app.exception), "larger unit" in said(app.error)) == ([], True)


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
    assert size(app) == (6, 4)
    assert app.get_by_key("your_data_refused")
    assert solved in part(app, "before")


def test_a_guess_has_a_switch_and_a_file_of_several_has_a_choice():
    app = upload(open_app("your_data"), "bare.csv")
    assert "Rows were taken as jobs" in said(labelled(app.expander, "How “bare").markdown)
    assert size(press(app, "Turn the table")) == (4, 5)

    assert size(upload(app, "two_instances.txt")) == (5, 3)
    tables = app.selectbox("your_data.switch.table")
    tables.set_value(tables.options.index("two_instances 1")).run()
    assert size(app) == (6, 2)
    assert app.code[1].value == "iwdlab solve two_instances.txt --pick 2"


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
    assert "is proven optimal" in part(app, "after")
    assert size(press(app, "Keep this change")) == (3, 3)
    assert size(press(app, "Undo")) == (4, 3)


def test_random_and_bundled_times_become_current():
    app = press(open_tab(open_app("your_data"), "Generate"), "Draw random times")
    assert size(app) == (10, 5)
    assert "makespan 7038" in part(press(open_tab(app, "Bundled"), "Edit a copy"), "before")


def test_a_refused_file_can_be_mended_and_given_another_machine():
    app = upload(open_app("your_data", lang="zh"), "empty_cell.csv")
    assert "工件 B 在机器 M1 上的加工时间为空" in said(app.error)
    app.text_area("your_data.mended").set_value("job,M1,M2\nA,4,5\nB,6,7\nC,2,3\n")
    assert f"最大完工时间 {optimum([[4, 5], [6, 7], [2, 3]])}" in part(press(app, "重新读取"), "before")
    app.segmented_control("your_data.view").set_value("edit").run()
    app.session_state["your_data.menu"] = True
    assert "3 个工件（A, B, C），3 台机器" in part(press(app.run(), "在其后添加"), "title")


def test_a_question_its_answer_the_what_if_and_undo_outlast_a_reload():
    text = "12 25 14\n31 9 22"
    app = press(reopen(paste(open_app("your_data"), text)), "Use 3 jobs")
    app.segmented_control("your_data.what_if.kind").set_value("time").run()
    labelled(app.text_input, "New time").set_value("99").run()
    after = f"makespan {optimum([[12, 99], [25, 9], [14, 22]])}"
    assert after in part(app, "after")

    app = reopen(app)
    assert after in part(app, "after")
    assert app.code[0].value == 'iwd.read_instance("pasted.txt", rows="machines")'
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
    press(upload(app, "bare.csv"), "Turn the table")
    assert "labelled" in part(press(app, "Undo"), "title")


def test_nor_does_a_reload_while_a_switch_gives_a_refusal():
    app = upload(upload(open_app("your_data"), "labelled.csv"), "bare.csv")
    app = reopen(app.number_input("your_data.switch.first_line").set_value(999).run())
    app.number_input("your_data.switch.first_line").set_value(2).run()
    assert "labelled" in part(press(app, "Undo"), "title")


def test_the_textbook_table_gets_its_sentence_and_its_result():
    app = paste(open_app("your_data"), "Job 1 2 3 4 5\nAi 5 1 9 3 10\nBi 2 6 7 8 4")
    assert "5 jobs (1, 2, 3, …) on 2 machines (Ai, Bi) :blue-badge[Makespan 30, proven" in part(app, "title")
    app.session_state["your_data.plan.before"] = True
    rows = app.run().get_by_key("your_data_before").dataframe[0].value.to_numpy().tolist()
    assert (len(rows), rows[0][1][:3], rows[-1][-1][-2:]) == (5, "0 –", "30")


def test_the_lines_on_the_page_repeat_its_reading(tmp_path, monkeypatch, capsys, recwarn):
    text = "WO,Cut,Sew,DD\n1051,14,33,70\n1088,27,6,135\n1107,9,22,110\n1163,38,17,190\n\nSetup times\n5,2\n8,4\n"
    app = press(
        press(paste(open_app("your_data"), text), "Use 4 jobs (1051, 1088, 1107, 1163) on 3 machines"),
        "Use 4 jobs (1051, 1088, 1107, 1163) on 2 machines",
    )
    app = reopen(press(app, "Use 4 jobs"))
    assert own(app).due_dates.tolist() == [70, 135, 110, 190]
    monkeypatch.chdir(tmp_path)
    Path("pasted.txt").write_text(text)
    python, command = (each.value for each in app.code)
    assert eval(python, {"iwd": iwd}) == own(app)
    assert main([*shlex.split(command)[1:], "--algorithm", "neh"]) == 0
    printed = capsys.readouterr().err
    assert "4 jobs (1051, 1088, 1107, 1163) on 2 machines (Cut, Sew), with due dates" in printed
    assert "warning" not in printed
    assert not [each for each in recwarn if each.category is iwd.ReadingWarning]


def test_undo_has_a_history_that_outlasts_a_reload():
    app = open_app("your_data")
    for left in (5, 4, 3):
        app.segmented_control("your_data.what_if.kind").set_value("drop").run()
        assert size(press(app, "Keep this change")) == (left, 4)
    app = reopen(app)
    assert [size(press(app, "Undo"))[0] for _ in range(3)] == [4, 5, 6]
    assert "Undo" not in [each.label for each in app.button]


def test_keeping_a_change_names_the_table_that_it_was_meant_for():
    app = open_app("your_data")
    app.segmented_control("your_data.what_if.kind").set_value("drop").run()
    key = labelled(app.button, "Keep this change").key
    assert labelled(press(app, "Keep this change").button, "Keep this change").key != key
    app.session_state["your_data.keeping"] = key.rpartition(".")[2]
    assert size(app.run()) == (5, 4)


def stored_by_a_release(text, instance):
    choices = json.loads(SAVED["your_data.choices"]) | {"of": fingerprint(instance), "taken": True}
    entries = {"your_data.file": file_to_json(File("pasted", text.encode())), "your_data.choices": choices}
    return {name: json.dumps(each) for name, each in (entries | {"own_instance": instance_to_json(instance)}).items()}


def test_a_stored_file_that_is_now_read_otherwise_replaces_nothing_unasked():
    mine = iwd.Instance([[4, 5], [6, 2], [3, 3]], job_names="ABC", machine_names=["Cut", "Weld"])
    app = open_app("your_data", stored_by_a_release("job,Cut,Weld,due\nA,4,5,20\nB,6,2,9\nC,3,3,15", mine))
    assert (own(app), list(app.warning), list(app.exception)) == (mine, [], [])
    app = open_app("your_data", stored_by_a_release("job,Cut,Weld\nA,4,5\nB,6,2\nC,3,3\nUpper arm,1,7", mine))
    assert (own(app), "in another way" in said(app.warning)) == (mine, True)
    assert size(press(app, "Use 4 jobs")) == (4, 2)
    assert own(press(app, "Undo")) == mine


def test_generated_due_dates_are_marked_and_survive_the_store_and_the_link():
    app = open_app("your_data")
    app.session_state["your_data.due"] = True
    generated = own(press(app.run(), "Generate"))
    for again in (reopen(app), open_app("your_data", **app.query_params)):
        assert own(again) == generated
        assert "with generated due dates" in part(again, "title")


def test_a_blank_grid_has_the_size_asked_for():
    app = open_app("your_data")
    app.session_state["your_data.tab"] = "Generate"
    app.run().number_input(key="your_data.random.jobs").set_value(3)
    app.number_input(key="your_data.random.machines").set_value(2)
    app.session_state["your_data.tab"] = "Generate"
    labelled(app.button, "Blank grid").click().run()
    assert app.session_state["own_instance"].times.tolist() == [[0, 0]] * 3
