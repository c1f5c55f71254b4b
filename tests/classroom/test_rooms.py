"""Rooms, keys, votes, marked sets and the challenge, without the web."""

import io
import itertools
import json
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import openpyxl
import pytest

import iwdcore as iwd
from iwdcore.classroom import _key, _limits, _seats
from iwdcore.classroom._actions import erase, remove
from iwdcore.classroom._challenge import close_challenge, enter, latest_challenge, start_challenge
from iwdcore.classroom._file import database_path
from iwdcore.classroom._marks import Marks
from iwdcore.classroom._rooms import allow_joining, open_room, rooms, student_of, students
from iwdcore.classroom._seats import join
from iwdcore.classroom._sets import hand_in, marked_sets, move_closing
from iwdcore.classroom._student_view import overview, questions
from iwdcore.classroom._votes import cast, live_vote, show_vote, start_vote
from iwdcore.lessons.exercises._topics import TOPICS
from iwdcore.lessons.exercises._worksheet import as_html
from iwdcore.problem._sheets import csv_bytes, xlsx_bytes
from tests import plain
from tests.classroom.helpers import WORDING, new_set, refused, seat
from tests.conftest import ROOT


def test_nothing_is_written_until_a_room_is_opened(data_folder):
    assert (rooms(), student_of("x"), _key.is_key(_key.lecturer_key())) == ([], None, True)
    with refused("No room has the code 'ABC'"):
        join("abc", "Ann", "1", "A", "here")
    assert not data_folder.exists()
    open_room("First")
    assert database_path().stat().st_mode & 0o077 == 0 or sys.platform == "win32"


def test_the_key_outlasts_a_restart_and_one_from_the_environment_replaces_it(room, monkeypatch):
    first = _key.lecturer_key()
    monkeypatch.setattr(_key, "_DRAWN", "drawn by the next process")
    assert _key.lecturer_key() == first
    assert not any(map(_key.is_key, ["", room.code, first[:-1], "\ud800"]))
    monkeypatch.setenv("IWDLAB_KEY", "a key of my own choosing")
    assert (_key.is_key(first), _key.is_key("a key of my own choosing")) == (False, True)
    monkeypatch.setenv("IWDLAB_KEY", "short")
    with refused("at least 16"):
        _key.check_key("short", "here")


def test_guessing_is_stopped_for_one_address_and_one_minute(room, monkeypatch):
    monkeypatch.setattr(_seats, "_guesses", _limits.Guesses())
    for guess in range(_limits.MAX_WRONG_PER_MINUTE):
        with refused("No room"):
            join(f"{guess:06}", "Eve", "1", "E", "there")
    with refused("Too many wrong"):
        join(room.code, "Eve", "1", "E", "there")
    assert seat(room, "Ann").name == "Ann"
    later = time.monotonic() + 61
    monkeypatch.setattr(time, "monotonic", lambda: later)
    assert student_of(join(room.code, "Eve", "1", "E", "there")).name == "Eve"


def test_a_wrong_code_that_is_repeated_locks_nobody_out(room, monkeypatch):
    monkeypatch.setattr(_seats, "_guesses", _limits.Guesses())
    for _ in range(_limits.MAX_WRONG_PER_MINUTE + 1):
        with refused("No room"):
            join("000000", "Eve", "1", "E", "here")
    assert seat(room, "Ann").name == "Ann"


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ((" \u202e ", "1", "A"), "“Name” is empty"),
        (("Ann", None, "A"), "“Student number” is empty"),
        (("A" * 81, "1", "A"), "at most 80"),
        (("Ann", "1", "A" * 25), "at most 24"),
        (("Ann", "1", "NICK-Bob"), "is taken"),
    ],
)
def test_joining_names_what_is_wrong(room, fields, words):
    seat(room, "Bob")
    with refused(words):
        join(room.code.lower(), *fields, "here")
    assert len(students(room.id)) == 1


def test_a_locked_or_full_room_takes_nobody(room, monkeypatch):
    monkeypatch.setitem(_limits.PER_ROOM, "students", 1)
    allow_joining(room.id, False)
    with refused("closed this room"):
        seat(room, "Ann")
    allow_joining(room.id, True)
    seat(room, "Ann")
    with refused("at most 1 students"):
        seat(room, "Bob")


def test_a_vote_is_secret_until_shown_and_a_second_stands_beside_the_first(room):
    ann, bob, stranger = seat(room, "Ann"), seat(room, "Bob"), seat(open_room("Other"), "Eve")
    start_vote(room.id, "river.length", WORDING)
    first = live_vote(room.id)
    for student, choice in [(ann, 1), (ann, 0), (bob, 1)]:
        cast(student, first.id, choice)
    with refused("is over"):
        cast(stranger, first.id, 0)
    with refused("from 0 to 1"):
        cast(bob, first.id, 2)
    assert overview(ann, "zh")["vote"] | {"id": 0} == {
        "id": 0, "question": "哪个？", "options": ["这个", "那个"], "again": False, "choice": 0, "tallies": None,
    }  # fmt: skip
    start_vote(room.id, first.subject, first.wording, first.id)
    second = live_vote(room.id)
    cast(ann, second.id, 1)
    show_vote(second.id)
    for vote in (first, second):
        with refused("is over"):
            cast(bob, vote.id, 0)
    assert overview(bob, "en")["vote"]["tallies"] == [[1, 1], [0, 1]]


def test_tries_are_counted_and_slips_are_gathered(room):
    ann, bob, marked = seat(room, "Ann"), seat(room, "Bob"), new_set(room, {"rov": 2, "errors": 3})
    for student in (ann, bob):
        slip = " ".join(map(str, marked.question(student, "rov").answers[0].slips["argsort"]))
        for _ in range(3):  # a lost confirmation makes a student send it again
            hand_in(student, marked.id, "rov", 0, slip)
    with refused("[Jj]ob"):
        hand_in(ann, marked.id, "rov", 0, "1 1 2 3 4 5")
    with refused("job"):
        hand_in(ann, marked.id, "rov", 0, "no idea")
    hand_in(ann, marked.id, "rov", 0, str(marked.question(ann, "rov").answers[0]))
    hand_in(ann, marked.id, "errors", 1, str(marked.question(ann, "errors").answers[1]))
    answer = marked.question(bob, "rov").answers[0]
    orders = (order for order in itertools.permutations(answer.value) if order != answer.value)
    hand_in(bob, marked.id, "rov", 0, str(next(order for order in orders if order not in answer.slips.values())))
    with refused("no tries left"):
        hand_in(bob, marked.id, "rov", 0, str(marked.question(bob, "rov").answers[0]))
    with refused("not there"):
        hand_in(seat(open_room("Other"), "Eve"), marked.id, "rov", 0, "1 2 3 4 5 6")
    assert [row[3:] for row in Marks(room.id).sheets("en")["Homework"][1:]] == [[3, 2, 1], [0, 0, None]]
    assert [(topic, slip.key, count) for topic, slip, count in Marks(room.id).commonest_slips(marked)] == [
        ("rov", "exercises.slip.argsort", 2)
    ]


def test_answers_sent_together_cannot_outnumber_the_tries(room):
    ann, marked = seat(room, "Ann"), new_set(room, {"makespan": 1})
    with ThreadPoolExecutor(8) as pool:
        sent = [pool.submit(hand_in, ann, marked.id, "makespan", 0, str(900 + guess)) for guess in range(16)]
    assert sum(each.exception() is None for each in sent) == len(marked.attempts(ann)) == 2


def test_an_open_set_sends_no_key_and_nothing_of_another_student(room):
    ann, bob, marked = seat(room, "Ann"), seat(room, "Bob"), new_set(room, dict.fromkeys(TOPICS, 1))
    before = json.dumps([overview(ann, "en"), questions(ann, marked, "en")])
    hand_in(bob, marked.id, "makespan", 0, "987")
    assert json.dumps([overview(ann, "en"), questions(ann, marked, "en")]) == before
    assert marked.secret not in before
    assert "Bob" not in before
    for card in questions(ann, marked, "en")["questions"]:
        assert set(card) == {"topic", "title", "points", "parts", "given", "solution"}
        assert card["given"] == as_html(marked.question(ann, card["topic"]).given, "en")
        told = [card["solution"], *(part[name] for part in card["parts"] for name in ("answer", "remark", "typed"))]
        assert not any(told)
        assert all(part["triesLeft"] == (1 if part["options"] else 2) for part in card["parts"])

    def given(student, which):
        return [card["given"] for card in questions(student, which, "en")["questions"]]

    for other in (given(bob, marked), given(ann, new_set(room, dict.fromkeys(TOPICS, 1)))):
        assert sum(map(str.__eq__, given(ann, marked), other)) <= 2

    move_closing(marked, None)
    with refused("has closed"):
        hand_in(ann, marked.id, "makespan", 0, "1")
    for card in questions(ann, marked_sets(room.id)[0], "en")["questions"]:
        question = marked.question(ann, card["topic"])
        assert card["solution"] == as_html(question.solution, "en")
        assert all(
            answer.check(part["answer"]).mark == "right"
            for answer, part in zip(question.answers, card["parts"], strict=True)
        )


def test_the_server_times_each_order_and_the_board_holds_nicknames(room):
    times = [[3, 2.5], [1, 4], [2, 2]]
    ann, bob = seat(room, "Ann"), seat(room, "Bob")
    start_challenge(room.id, iwd.Instance(times))
    challenge = latest_challenge(room.id)
    for student, order in [(ann, [0, 2, 1]), (bob, [1, 0, 2]), (ann, [1, 2, 0]), (bob, [2, 0, 1]), (bob, [1, 2, 0])]:
        assert enter(student, challenge.id, order) == plain.makespan(times, order)
    with refused("no permutation"):
        enter(ann, challenge.id, [1, 1, 0])
    close_challenge(challenge.id)
    with refused("is over"):
        enter(ann, challenge.id, [1, 0, 2])
    assert overview(ann, "en")["challenge"]["board"] == [
        {"place": 1, "nickname": "nick-Bob", "makespan": 9.5, "mine": False},
        {"place": 2, "nickname": "nick-Ann", "makespan": 9.5, "mine": True},
    ]
    with refused("at most 100 jobs"):
        start_challenge(room.id, iwd.load_instance("ta111"))


@pytest.mark.parametrize(
    ("objective", "label", "values"),
    [
        ("flow_time", "Total flow time", [6 + 11 + 12, 6 + 7 + 13]),
        ("tardiness", "Total tardiness", [0 + 1 + 4.5, 0 + 0 + 3]),
        ("no_wait", "No-wait makespan", [12, 13]),
    ],
)
def test_a_challenge_ranks_by_its_objective_and_the_marks_name_it(room, objective, label, values):
    ann, bob = seat(room, "Ann"), seat(room, "Bob")
    start_challenge(room.id, iwd.Instance([[1, 5], [2, 5], [5, 1]], name="tiny", due_dates=[6, 10, 7.5]), objective)
    challenge = latest_challenge(room.id)
    assert [enter(ann, challenge.id, [0, 1, 2]), enter(bob, challenge.id, [0, 2, 1])] == values
    assert [each["makespan"] for each in overview(ann, "en")["challenge"]["board"]] == sorted(values)
    assert [row[-1] for row in Marks(room.id).rows("en")] == [f"Challenge tiny ({label})", *values]
    with refused("needs a due date"):
        start_challenge(room.id, iwd.load_instance("car1"), "tardiness")
    assert latest_challenge(room.id).open


def test_students_text_stays_text_in_the_marks(room):
    seat(room, "=1+1'); DROP", "007")
    number, name = openpyxl.load_workbook(io.BytesIO(xlsx_bytes(Marks(room.id).sheets("zh"))))["成绩"][2][:2]
    assert [(cell.value, cell.data_type) for cell in (number, name)] == [("007", "s"), ("=1+1'); DROP", "s")]
    assert b"007,'=1+1" in csv_bytes(Marks(room.id).rows("en"))


def test_erasing_a_room_leaves_no_trace_in_the_files(room, data_folder):
    kept = seat(open_room("Other"), "Bob")
    ann, marked = seat(room, "Annabelle"), new_set(room, {"makespan": 1})
    hand_in(ann, marked.id, "makespan", 0, "987654")
    with refused("has changed"):
        erase("rooms", room.id)  # only what has been removed
    remove("rooms", room.id)
    erase("rooms", room.id)
    stored = b"".join(file.read_bytes() for file in data_folder.iterdir())
    assert [word in stored for word in (b"Annabelle", b"987654", marked.secret.encode(), b"Bob")] == [False] * 3 + [
        True
    ]
    assert students(kept.room) == [kept]


@pytest.mark.slow
def test_another_process_shares_the_rooms(room):
    joining = f"from iwdcore.classroom._seats import join; print(join({room.code!r}, 'Ann', '1', 'A', ''))"
    token = subprocess.run([sys.executable, "-c", joining], cwd=ROOT, capture_output=True, text=True, check=True).stdout
    assert student_of(token.strip()).name == "Ann"
