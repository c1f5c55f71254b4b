"""Work outlasts a reload, a dropped connection and a restart, in the visitor's own browser."""

import json
import random
import re
import subprocess
import time
from urllib.parse import urlsplit
from urllib.request import ProxyHandler, build_opener

import pytest
import streamlit as st
from playwright.sync_api import expect

import iwdcore as iwd
from iwdcore.classroom._key import lecturer_key
from iwdcore.classroom._rooms import open_room, student_of
from iwdcore.classroom._sets import marked_sets, open_set
from iwdcore.exports._run_file import dump_runs
from iwdcore.lessons.exercises._worksheet import exercise_set
from iwdcore.ui.frame.state._link import pack_instance
from tests.conftest import ROOT
from tests.ui.apps import complaints, labelled, open_app, reopen, said, stored_by
from tests.ui.exercises.test_browser import answer, card
from tests.ui.harness import STREAMLIT, button, follow, go, go_to, reload, serve, settle
from tests.ui.lab.race import described, download, finished, run
from tests.ui.stage import app_of, using

SAVED = json.loads((ROOT / "tests" / "saved" / "store-v1.json").read_text(encoding="utf-8"))
ENTRIES = {record["name"]: record["text"] for record in SAVED if record["text"]}
LARGE = iwd.Instance([random.Random(job).choices(range(1, 100), k=30) for job in range(300)], name="large")
IN_STORE = """async (records) => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open("iwd-lab", 1));
    const entries = database.transaction("entries", "readwrite").objectStore("entries");
    for (const record of records) entries.put(record);
    return done(entries.getAll());
}"""


def stored(page):
    settle(page)
    return {record["name"] for record in page.evaluate(IN_STORE, []) if record["text"]}


def uploaded_bytes(server):
    with build_opener(ProxyHandler({})).open(f"{server}/_stcore/metrics") as reply:
        return sum(map(int, re.findall(r"UploadedFileManager.*?} (\d+)", reply.read().decode())))


def until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def lecturers_link(process):
    return next(line for line in process.stdout if "lecturer's link" in line).split()[-1]


def wait_for_connection(page, connected):
    expect(page.locator("[data-test-connection-state=CONNECTED]")).to_have_count(int(connected))


def test_everything_comes_back_after_a_kill_under_a_sub_path(visit_own, tmp_path, data_folder):
    command = [*STREAMLIT[:-1], "--server.baseUrlPath=class/iwd", "--server.disconnectedSessionTTL=1", STREAMLIT[-1]]
    iwd.write_instance(LARGE, tmp_path / "large.csv")
    right, expected = str(exercise_set(1)[2].answers[0]), iwd.solve(LARGE, "pso", seed=8, generations=3)
    assert pack_instance(LARGE) is None

    def check_lab():
        assert json.loads(download(page, "Save (JSON)").path().read_bytes())["runs"][0]["makespan"] == expected.makespan
        expect(page.get_by_text("Unpin A")).to_be_visible()
        assert finished(page)[0].startswith(f"Gantt chart with makespan {expected.makespan}.")
        expect(page.get_by_test_id("stAlertContentWarning")).to_have_count(0)

    def tell_class(action, seat="", **values):
        return page.request.post(f"{server}/class/iwd/_class/{action}", data=values, headers={"X-Seat": seat}).json()

    room = open_room("Tuesday")
    open_set(room.id, "Homework", {"makespan": 5}, 2, time.time() + 3600)
    with serve(command, stdout=subprocess.PIPE, text=True) as (server, process):
        link = lecturers_link(process)
        assert link.endswith(f":{urlsplit(server).port}/class/iwd/classroom?key={lecturer_key()}")
        page = visit_own(f"{server}/class/iwd/lab?algorithms=pso&generations=3&seed=7")
        go(page, "Exercises")
        answer(page, 3, right)
        expect(card(page, 3)).to_contain_text("Right.")
        go(page, "Your data")
        page.locator("input[type=file]").set_input_files(tmp_path / "large.csv")
        expect(page.locator(".st-key-your_data_title")).to_contain_text("300 jobs")
        settle(page)
        assert uploaded_bytes(f"{server}/class/iwd") > 20_000
        follow(page, "Lab", "your_data_links")
        run(page)
        button(page, "Pin").click()
        settle(page)
        page.get_by_label("Seed", exact=True).fill("8")
        run(page)

        page.context.set_offline(True)
        page.evaluate("hangUp()")
        until(lambda: uploaded_bytes(f"{server}/class/iwd") == 0)  # the session is gone, and its upload with it
        page.context.set_offline(False)
        wait_for_connection(page, True)
        settle(page)
        check_lab()
        reload(page)
        check_lab()
        seat = tell_class("join", code=room.code, name="Student One", number="001", nickname="drop")["result"]
        (marked,) = marked_sets(room.id)
        typed = str(marked.question(student_of(seat), "makespan").answers[0])
        confirmed = tell_class("answer", seat, set=marked.id, topic="makespan", part=0, typed=typed)["result"]
        assert '"right": true' in json.dumps(confirmed)

    wait_for_connection(page, False)
    with serve(command, port=urlsplit(server).port, stdout=subprocess.PIPE, text=True) as (_, process):
        assert lecturers_link(process) == link
        assert tell_class("questions", seat, set=marked.id)["result"] == confirmed
        wait_for_connection(page, True)
        settle(page)
        check_lab()
        go(page, "Exercises")
        expect(card(page, 3).get_by_role("textbox")).to_have_value(right)
        expect(card(page, 3)).to_contain_text("Right.")
        page.close()


def test_a_link_wins_but_destroys_nothing_and_tabs_keep_their_own(stage, stage_address):
    def new_tab(path):
        return go_to(first.context.new_page(), stage_address + path)

    def press(page, label):
        with using(page) as app:
            labelled(app.button, label).click()

    mine, theirs = iwd.Instance([[3, 2], [1, 4]], name="mine"), iwd.Instance([[5, 1], [2, 9], [4, 4]], name="theirs")
    first = stage(f"/lab?instance=own&seed=3&algorithms=pso&run=1&data={pack_instance(mine)}", fresh=True)
    my_race = finished(first)

    second = new_tab(f"/lab?instance=own&algorithms=pso&run=1&data={pack_instance(theirs)}")
    assert finished(second) == [described(iwd.solve(theirs, "pso"))]
    assert "Your own, 'mine' (2×2), is set aside" in said(app_of(second).info)
    third = new_tab("/lab")
    assert finished(third) == my_race
    expect(third).to_have_url(re.compile("instance=own&algorithms=pso&seed=3"))
    third.close()

    press(second, "Back to mine")
    assert complaints(app_of(second)) == []
    app_of(second).number_input(key="lab.seed").set_value(9)
    press(second, "Run")
    assert finished(second) == [described(iwd.solve(mine, "pso", seed=9))]
    for page, seed in ((first, 3), (second, 9)):
        expect(go_to(page, f"{stage_address}/lab").locator(".convergence h3")).to_contain_text(f"mine, seed {seed}")

    labelled(app_of(second).button, "Remove it all").click()
    second.evaluate("() => { rerun(); }")
    for page in (first, second):
        page.wait_for_url(lambda url: urlsplit(url).path == "/")
        assert stored(page) <= {"lang", "theme"}
    expect(go_to(first, f"{stage_address}/lab")).to_have_url(re.compile("instance=rec13&algorithms=iwd%2Cpso&seed=1"))


def test_a_second_link_sets_aside_what_was_made_of_the_first():
    mine, first, edited, second = (iwd.Instance([[size, 2], [1, 4]], name=f"n{size}") for size in range(4))

    def open_link(stored, instance):
        return open_app("lab", stored, instance="own", data=pack_instance(instance))

    app = open_link(stored_by(open_link({}, mine)), first)
    app.session_state["own_instance"] = edited
    app = open_link(stored_by(app.run()), second)
    for wanted in (edited, mine):
        assert f"Your own, '{wanted.name}'" in said(app.info)
        labelled(app.button, "Back to mine").click().run()
        app = open_app("lab", stored_by(app))
        assert app.session_state["own_instance"] == wanted
    assert complaints(app) == []


def test_a_damaged_instance_hides_none_that_was_set_aside_after_it():
    stored = {"own_instance.displaced": "{", "own_instance.displaced.2": ENTRIES["own_instance"]}
    assert "Your own, 'tiny'" in said(open_app("glossary", stored).info)


def test_a_run_file_s_instance_outlasts_a_reload_though_no_link_can_hold_it():
    app = open_app("lab", {"own_instance": ENTRIES["own_instance"]}, step="race")
    app.session_state["lab_files"] = True
    app.run().file_uploader(key="lab.upload").upload("run.json", dump_runs([iwd.solve(LARGE, "palmer")]), "text/json")
    app.session_state["lab_files"] = True
    app = reopen(app.run())
    assert app.session_state["own_instance"] == LARGE
    assert "Your own, 'tiny'" in said(app.info)


def test_a_pin_holds_even_if_the_next_click_ends_the_script(monkeypatch):
    app = open_app("lab", instance="car1", run="1")
    monkeypatch.setattr("iwdcore.ui.lab._setup.setup_inputs", lambda **_: st.stop())
    assert list(app.button(key="lab.pin").click().run().session_state["lab.pins"]) == ["A"]


def test_the_saved_sample_opens_whole_beside_a_damaged_entry(stage, stage_address):
    page = stage("/glossary", fresh=True)
    damaged = [{"tab": "x", "name": "lab.left", "time": "noon", "text": 1}]
    page.evaluate(IN_STORE, SAVED + damaged)
    page = go_to(page.context.new_page(), f"{stage_address}/flow_shop")
    with using(page) as app:
        assert "damaged" in said(app.warning)
        labelled(app.button, "Close").click()
    question = app.radio(key="predict.flow_shop.matters")
    assert (complaints(app), question.options[question.value]) == ([], "Over ten hours")
    with using(page) as app:
        app.button_group(key="steps.flow_shop").set_value("beat-iwd")
    game = page.locator(".st-key-flow_shop_challenge")
    best = min(iwd.makespan("car6", order) for order in json.loads(ENTRIES["view.flow_shop.challenge"])["tried"])
    expect(game.locator("[data-readout=best]")).to_have_text(str(best))
    game.get_by_role("button", name="J1,").press("Home")
    tries = game.locator("[data-readout=tries]").inner_text()
    reload(page)
    expect(game.locator("[data-readout=tries]")).to_have_text(tries)
    assert complaints(app_of(page)) == []


def test_the_saved_sample_holds_what_it_held():
    lab = open_app("lab", ENTRIES, step="race")
    study, exercises = open_app("experiments", ENTRIES, step="ablation"), open_app("exercises", ENTRIES)
    tiny = lab.session_state["own_instance"]
    assert (tiny.name, tiny.times.tolist()) == ("tiny", [[3, 2.5], [1, 4], [2, 2]])
    assert [each.seed for each in lab.session_state["lab.pins"]["A"].results] == [3, 3]
    shown = lab.session_state["lab.race"]["shown"].results
    assert [(each.order, bool(each.frames)) for each in shown] == [
        (iwd.solve(tiny, name, seed=4, generations=2).order, True) for name in ("iwd", "pso")
    ]
    assert len(study.session_state["experiments.ablation.kept"]["outcome"].runs) == 12
    assert exercises.text_input(key="exercises.answer.5.1.0").value == "12"
    assert [(list(app.exception), list(app.warning), list(app.info)) for app in (lab, study, exercises)] == [
        ([], [], [])
    ] * 3


@pytest.mark.parametrize("text", ["{", '"words"', "[[]]", '{"shown": 1, "A": {"file": {}}, "setup": {}}', "1e999"])
@pytest.mark.parametrize("page", ["lab", "experiments", "flow_shop"])
def test_entries_of_the_wrong_shape_get_a_notice(page, text):
    app = open_app(page, dict.fromkeys(ENTRIES, text))
    assert not app.exception
    assert ["damaged" in each.value for each in app.warning] == [True]


@pytest.mark.parametrize(
    ("script", "notice"),
    [
        ("indexedDB.open = () => { throw new DOMException('no', 'SecurityError'); }", "does not let the app store"),
        ("IDBObjectStore.prototype.put = () => { throw new DOMException('no', 'QuotaExceededError'); }", "is full"),
    ],
    ids=["blocked", "full"],
)
def test_a_store_that_fails_gets_a_notice_and_the_page_works(stage, script, notice):
    page = stage("/lab?instance=car1&algorithms=pso&run=1", script=script)
    assert notice in said(app_of(page).warning)
    assert finished(page) == [described(iwd.solve("car1", "pso"))]


def test_the_saved_sample_of_own_code_and_predictions_holds_what_it_held():
    entries = json.loads((ROOT / "tests" / "saved" / "store-your-algorithm-v1.json").read_text(encoding="utf-8"))
    own, findings = open_app("your_algorithm", entries), open_app("findings", entries, step="predictions")
    assert [(list(app.exception), list(app.warning)) for app in (own, findings)] == [([], [])] * 2
    assert own.session_state["own.pinned"] == json.loads(entries["view.your_algorithm.code"])
    for name in ("own.race", "own.test"):
        sample = json.loads(entries[name])
        assert own.session_state[name].saved == sample | {"trial": sample["trial"] | {"objective": "makespan"}}
    assert findings.session_state["predictions"]["flow_shop.matters"].words["en"][1] == "They are equal"
