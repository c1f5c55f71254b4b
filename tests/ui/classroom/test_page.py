"""What the page and the routes give to whom."""

import asyncio
import json
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from starlette.requests import Request

from iwdcore.classroom._key import lecturer_key
from iwdcore.classroom._rooms import join, open_room, rooms, student_of
from iwdcore.classroom._sets import hand_in, marked_sets, open_set
from iwdcore.ui.classroom._routes import classroom_route
from iwdcore.ui.frame.server._network import addresses_for_others, network_hosts, with_host
from tests.ui.apps import labelled, open_app


@pytest.fixture
def room(data_folder):
    room = open_room("Tuesday")
    open_set(room.id, "Homework", {"makespan": 1}, 2, time.time() + 3600)
    ann = student_of(join(room.code, "<b>Annabelle</b>", "s-17", "drop", ""))
    hand_in(ann, marked_sets(room.id)[0].id, "makespan", 0, "987")
    return room


def sent(app):
    assert not app.exception
    return " ".join(str(getattr(node, "proto", "")) for node in app.main)


def post(action, body, token=""):
    async def receive():
        return {"type": "http.request", "body": body if isinstance(body, bytes) else json.dumps(body).encode()}

    scope = {"type": "http", "path_params": {"action": action}, "headers": [(b"x-seat", token.encode())]}
    with ThreadPoolExecutor() as thread:  # after a browser test, this one has Playwright's event loop
        response = thread.submit(asyncio.run, classroom_route().endpoint(Request(scope, receive))).result()
    return response.status_code, json.loads(response.body)


@pytest.mark.parametrize("section", ["join", "votes", "sets", "challenge", "students"])
def test_only_the_key_opens_the_lecturers_view_and_it_is_never_shown(room, section):
    def look(stored=None, **query):
        app = open_app("classroom", stored, **query)
        app.session_state["classroom.section"] = section
        app.run()
        assert "key" not in app.query_params
        return sent(app)

    stored = {"classroom.key": json.dumps(room.code), "classroom.room": str(room.id)}
    for stranger in (look(key=room.code), look(stored)):
        assert not any(secret in stranger for secret in ("Annabelle", "Tuesday", "Homework", lecturer_key()))
    lecturer = open_app("classroom", key=lecturer_key())
    lecturer.session_state["classroom.section"] = section
    shown = sent(lecturer.run())
    assert room.code in shown
    assert lecturer_key() not in shown
    assert ("&lt;b&gt;Annabelle" in shown) == (section in ("sets", "students"))
    assert "Annabelle" not in look({"classroom.key": json.dumps(lecturer_key())}, present="1")


def test_a_seat_reaches_only_its_own_work(room):
    _, joined = post("join", {"code": room.code, "name": "Bob", "number": "s-17", "nickname": "B", "lang": "zh"})
    marked = joined["overview"]["sets"][0]["id"]
    status, reply = post("questions", {"set": marked, "student": 1}, joined["result"])
    assert (status, reply["overview"]["me"]["twin"], reply["result"]["questions"][0]["parts"][0]["typed"]) == (
        200,
        True,
        None,
    )
    assert "Annabelle" not in json.dumps(reply)
    assert [post("questions", {"set": marked}, token)[0] for token in ("", "1", room.code, lecturer_key())] == [401] * 4


@pytest.mark.parametrize("action", ["join", "vote", "questions", "answer", "challenge", "enter", "rooms"])
def test_bad_requests_get_a_sentence(room, action):
    token = join(room.code, "Bob", "2", "B", "")
    fields = [
        "lang",
        "code",
        "name",
        "number",
        "nickname",
        "vote",
        "choice",
        "topic",
        "part",
        "typed",
        "challenge",
        "order",
    ]
    odd = [
        dict.fromkeys(fields, value) | {"set": 1 if action == "answer" else value}
        for value in (None, [[]], {}, "\ud800", 1e99)
    ]
    for body in (b"", b"[]", b"\xff", b"[" * 9000, b" " * 20_000 + b"{}", *odd):
        status, reply = post(action, body, token)
        assert (status, list(reply)) == (400, ["error"])


def test_an_address_for_students_is_one_that_they_can_reach():
    assert addresses_for_others("https://lab.example/iwd/classroom") == ["https://lab.example/iwd/classroom"]
    assert [network_hosts(host) for host in ("127.0.0.1", "::1", "localhost", "lab.example")] == [
        [],
        [],
        [],
        ["lab.example"],
    ]
    assert not any(host.startswith(("127.", "169.254.")) for host in network_hosts("0.0.0.0"))
    assert with_host("http://127.0.0.1:8501/classroom", "fd00::2") == "http://[fd00::2]:8501/classroom"


def test_a_half_written_set_outlasts_a_look_at_another_section(room):
    app = open_app("classroom", key=lecturer_key())

    def show(section):
        app.session_state["classroom.section"] = section
        return app.run()

    show("sets").multiselect(key="classroom.topics").set_value(["neh"]).run()
    app.number_input(key="classroom.points.neh").set_value(7)
    app.number_input(key="classroom.tries").set_value(5)
    app.text_input(key=f"classroom.title.{room.id}.2").set_value("Week 2").run()
    show("join")
    next(button for button in show("sets").button if button.label == "Open the set").click().run()
    assert marked_sets(room.id)[-1][1:4] == ("Week 2", {"neh": 7}, 5)


@pytest.mark.parametrize("what", ["room", "set"])
def test_a_double_click_opens_only_one(room, what):
    app = open_app("classroom", key=lecturer_key())
    if what == "room":
        labelled(app.text_input, "Room name").set_value("Friday")
    else:
        app.session_state["classroom.section"] = "sets"
        app.run().multiselect(key="classroom.topics").set_value(["makespan"]).run()
    labelled(app.button, f"Open the {what}").click()
    click = app._tree.get_widget_states()
    for _ in range(2):
        app._run(click)
    assert len(rooms() if what == "room" else marked_sets(room.id)) == 2
