"""What the page and the routes give to whom."""

import asyncio
import json
import select
import sqlite3
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest
from starlette.requests import Request

from iwdcore.classroom import _database, _key, _limits
from iwdcore.classroom._file import database_path
from iwdcore.classroom._key import lecturer_key
from iwdcore.classroom._marks import Marks
from iwdcore.classroom._rooms import open_room, rooms, student_of, students
from iwdcore.classroom._seats import join
from iwdcore.classroom._sets import hand_in, marked_sets, open_set
from iwdcore.classroom._votes import cast, live_vote, show_vote, start_vote
from iwdcore.ui.classroom import _routes
from iwdcore.ui.classroom._requests import Caller
from iwdcore.ui.classroom._routes import classroom_route
from iwdcore.ui.frame.server._network import addresses_for_others, network_hosts, with_host
from tests.classroom.helpers import WORDING
from tests.ui.apps import labelled, open_app, said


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


def respond(action, body, token="", cookie=""):
    async def receive():
        return {"type": "http.request", "body": body if isinstance(body, bytes) else json.dumps(body).encode()}

    headers = [(b"x-seat", token.encode()), (b"cookie", cookie.encode()), (b"host", b"127.0.0.1")]
    scope = {"type": "http", "path": "/", "path_params": {"action": action}, "headers": headers}
    with ThreadPoolExecutor() as thread:  # after a browser test, this one has Playwright's event loop
        return thread.submit(asyncio.run, classroom_route().endpoint(Request(scope, receive))).result()


def post(*arguments, **options):
    response = respond(*arguments, **options)
    return response.status_code, json.loads(response.body)


def lecturers_page(section):
    app = open_app("classroom", key=lecturer_key())
    app.session_state["classroom.section"] = section
    return app.run()


@pytest.mark.parametrize("section", ["join", "votes", "sets", "challenge", "students", "safety"])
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


@pytest.mark.parametrize("action", ["join", "recover", "vote", "questions", "answer", "challenge", "enter", "rooms"])
def test_bad_requests_get_a_sentence(room, action):
    token = join(room.code, "Bob", "2", "B", "")
    fields = [
        "lang",
        "seen",
        "held",
        "token",
        "recovery",
        "numbers",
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
    app.text_input(key=f"classroom.title.{room.id}.1").set_value("Week 2").run()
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


def test_a_poll_with_nothing_new_opens_no_file_and_misses_no_change(room, monkeypatch):
    token, (marked,) = join(room.code, "Bob", "2", "B", ""), marked_sets(room.id)
    start_vote(room.id, "a", WORDING)
    seen = post("look", {}, token)[1]["seen"]

    def is_new(**more):
        nonlocal seen
        reply = post("look", {"seen": seen, **more}, token)[1]
        seen = reply.get("seen", seen)
        return "overview" in reply

    cast(next(each for each in students(room.id) if each.name != "Bob"), live_vote(room.id).id, 0)
    assert not is_new()  # another's vote is no news
    with monkeypatch.context() as patch:
        patch.setattr(_routes._Revisions, "_TRUSTED_FOR", 1e12)
        patch.setattr(_routes._Revisions, "_CHECK_EVERY", -1)
        is_new()
        patch.setattr(_routes, "reply_to", None)
        assert not is_new()
    clock = time.time
    for change in (
        lambda: hand_in(student_of(token), marked.id, "makespan", 0, "987"),  # on another device
        lambda: show_vote(live_vote(room.id).id),
        lambda: join(room.code, "Twin", "2", "T", ""),
        lambda: monkeypatch.setattr(time, "time", lambda: clock() + 7200),
    ):
        change()
        assert (is_new(), is_new(), is_new()) == (True, False, False)
    assert is_new(lang="zh")
    monkeypatch.setattr(_routes._Revisions, "_CHECK_EVERY", -1)
    assert not is_new(lang="zh")
    database_path().unlink()
    assert post("look", {"seen": seen, "lang": "zh"}, token)[0] == 400  # not 401, which says that the seat is gone


def test_a_cookie_holds_the_seat_but_cannot_act_for_it(room):
    fields = {"code": room.code, "name": "Bob", "number": "2", "nickname": "B"}
    cookie, _, attributes = respond("join", fields).headers["set-cookie"].partition(";")
    assert "HttpOnly" in attributes
    (seat,) = post("seats", {}, cookie=cookie)[1]["result"]
    assert post("join", fields, cookie=cookie)[1]["result"] == seat["token"]
    assert post("look", {}, cookie=cookie)[0] == 401
    assert "Max-Age=0" in respond("leave", {}, seat["token"], cookie).headers["set-cookie"]
    assert post("seats", {"held": [seat["token"]]}, cookie=cookie)[1]["result"] == []


def test_a_stored_wrong_key_counts_as_a_guess_but_signs_nobody_out(room, monkeypatch):
    monkeypatch.setattr(_key, "_guesses", _limits.Guesses())
    monkeypatch.setattr(_limits, "MAX_WRONG_PER_MINUTE", 2)
    lecturer = lecturers_page("join")
    for guess in ("one", "one", "two"):
        assert room.code in sent(open_app("classroom", key=lecturer_key()))
        open_app("classroom", {"classroom.key": json.dumps(guess)})
    assert "Too many wrong" in sent(open_app("classroom", key=lecturer_key()))
    assert room.code in sent(lecturer.run())


def test_a_lost_file_is_reported_to_the_lecturer_and_stays_out_of_the_lessons(room):
    stored = {"classroom.key": json.dumps(lecturer_key())}
    database_path().unlink()
    app = open_app("classroom", stored)
    assert "missing or empty" in said(app.error)
    assert "Open the room" not in sent(app)
    for lesson in (open_app("flow_shop", stored), open_app("flow_shop")):
        assert (list(lesson.exception), list(lesson.error)) == ([], [])


def test_a_second_click_does_not_end_the_second_vote(room):
    start_vote(room.id, "a", WORDING)
    app = lecturers_page("votes")
    places = [button.label for button in app.button if (button.key or "").startswith("vote.")]
    labelled(app.button, "End the vote").click()
    late = app._tree.get_widget_states()
    labelled(app.button, "End the vote").set_value(False)
    labelled(app.button, "Discuss").click().run()
    assert [button.label for button in app.button if (button.key or "").startswith("vote.")] == places
    app._run(late)
    assert live_vote(room.id).earlier is not None


def test_an_error_under_a_vote_stays(room, monkeypatch):
    start_vote(room.id, "a", WORDING)
    app = lecturers_page("votes")
    monkeypatch.setattr(_database, "_GIVING_UP", 0)
    with closing(sqlite3.connect(database_path(), isolation_level=None)) as other:
        other.execute("BEGIN IMMEDIATE")
        labelled(app.button, "Show the result").click().run()
    assert "has locked" in said(app.run().error)
    assert not labelled(app.button, "Show the result").click().run().error


def test_a_vote_brings_back_only_itself_unless_there_is_other_news(room):
    token = join(room.code, "Bob", "2", "B", "")
    start_vote(room.id, "a", WORDING)
    vote, seen = live_vote(room.id).id, post("look", {}, token)[1]["seen"]
    _, reply = post("vote", {"vote": vote, "choice": 1, "seen": seen}, token)
    assert reply["overview"] == {"vote": post("look", {}, token)[1]["overview"]["vote"] | {"choice": 1}}
    assert "overview" not in post("look", {"seen": reply["seen"]}, token)[1]
    open_set(room.id, "More", {"makespan": 1}, 2, time.time() + 3600)
    for more in ({"seen": reply["seen"]}, {}):
        assert len(post("vote", {"vote": vote, "choice": 0} | more, token)[1]["overview"]["sets"]) == 2


def test_requests_that_wait_for_the_file_hold_up_nothing_else(room, stage_address):
    connections = [HTTPConnection(urlsplit(stage_address).netloc, timeout=100) for _ in range(61)]
    with _database.lock:  # as if the disk hung
        for connection in connections[1:]:
            connection.request("POST", "/_class/look", "{}")
        connections[0].request("GET", "/_stage.js")  # it needs one of the server's 40 shared threads, as Streamlit's do
        assert connections[0].getresponse().status == 200
        answered, _, _ = select.select([connection.sock for connection in connections[1:]], [], [], 0)
    assert len(answered) < 20
    for connection in connections[1:]:
        assert connection.getresponse().status in (400, 401)
        connection.close()


def test_votes_that_are_written_together_get_their_own_replies(room):
    tokens = [join(room.code, "N", str(number), str(number), "") for number in range(60)]
    start_vote(room.id, "a", WORDING)
    vote = live_vote(room.id)

    async def all_at_once():
        with _database.lock:
            asked = [
                ({"vote": vote.id, "choice": place % 3}, Caller(each, [], "")) for place, each in enumerate(tokens)
            ]
            tasks = [asyncio.create_task(_routes._votes.reply_to(*each)) for each in asked]
            await asyncio.sleep(0)
        return await asyncio.gather(*tasks)

    writes = _database.writes_here()
    with ThreadPoolExecutor() as thread:
        replies = thread.submit(asyncio.run, all_at_once()).result()
    choices = [each.body["overview"]["vote"]["choice"] if each.status == 200 else each.status for each in replies]
    assert (choices, vote.tallies()) == ([0, 1, 400] * 20, [[20, 20]])
    assert _database.writes_here() - writes <= 4


def test_the_lecturer_says_which_of_two_seats_counts_and_signs_out(room):
    second = student_of(join(room.code, "Ann again", "s-17", "ripple", ""))
    (marked,) = marked_sets(room.id)
    hand_in(second, marked.id, "makespan", 0, str(marked.question(second, "makespan").answers[0]))
    assert Marks(room.id).rows("en")[1][-1] == 0
    app = open_app("classroom", key=lecturer_key())
    app.button_group(key="classroom.section").set_value("students").run()
    app.selectbox(key=f"classroom.seat.{room.id}").set_value(second.id).run()
    assert "marks those that count" in sent(app)
    labelled(app.button, "Count this seat").click().run()
    assert Marks(room.id).rows("en")[1][-1] == 1
    assert "Ann again" not in sent(labelled(app.button, "Sign out").click().run())
