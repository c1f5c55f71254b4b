"""Undoing, reopening and extensions."""

import time

import pytest

import iwdcore as iwd
from iwdcore._texts import has_text
from iwdcore.classroom import _sets
from iwdcore.classroom._actions import actions, bring_back, erase, held_by, remove, removed, undo
from iwdcore.classroom._challenge import close_challenge, enter, latest_challenge, reopen_challenge, start_challenge
from iwdcore.classroom._class_list import set_class_list
from iwdcore.classroom._marks import choose_seat
from iwdcore.classroom._rooms import allow_joining, rooms, students
from iwdcore.classroom._seats import correct_number, hand_back, merge
from iwdcore.classroom._sets import extend, hand_in, marked_sets, move_closing
from iwdcore.classroom._student_view import overview, questions
from iwdcore.classroom._votes import cast, end_vote, live_vote, show_vote, start_vote, votes
from iwdcore.lessons.exercises._topics import TOPICS, make_question
from tests.classroom.helpers import HOUR, WORDING, marks, new_set, refused, seat, solve, undo_last

SHOP = iwd.Instance([[1, 5], [5, 1]], name="tiny")


def test_everything_that_a_lecturer_does_can_be_undone(room):
    ann, twin, marked = seat(room, "Ann", "1"), seat(room, "Bob", "1"), new_set(room, {"makespan": 4})
    hand_in(ann, marked.id, "makespan", 0, "999")
    solve(twin, marked)

    def everything():
        return rooms(), marks(room), votes(room.id), [overview(each, "en") for each in students(room.id)]

    steps = [
        lambda: allow_joining(room.id, False),
        lambda: set_class_list(room.id, "1\n2"),
        lambda: choose_seat(twin, [marked]),
        lambda: correct_number(ann, "2"),
        lambda: hand_back(ann),
        lambda: extend(marked, ann, time.time() + 3 * HOUR),
        lambda: extend(marked, ann, None),
        lambda: merge(ann, twin),
        lambda: move_closing(marked, time.time() + 2 * HOUR),
        lambda: new_set(room, {"rov": 1}),
        lambda: start_vote(room.id, "a", WORDING),
        lambda: show_vote(live_vote(room.id).id),
        lambda: start_vote(room.id, "a", WORDING, live_vote(room.id).id),
        lambda: end_vote(live_vote(room.id).id),
        lambda: start_challenge(room.id, SHOP),
        lambda: close_challenge(latest_challenge(room.id).id),
        lambda: reopen_challenge(latest_challenge(room.id).id),
        lambda: remove("challenges", latest_challenge(room.id).id),
        lambda: remove("sets", marked.id),
        lambda: bring_back("sets", marked.id),
        lambda: remove("students", ann.id),
        lambda: remove("rooms", room.id),
    ]
    states = []
    for step in steps:
        states.append(everything())
        step()
        assert everything() != states[-1]
    assert all(has_text(f"classroom.did.{action.kind}") for action in actions(room.id))
    for state in reversed(states):
        undo_last(room)
        assert everything() == state


def test_an_undo_that_a_later_action_stands_on_is_refused(room):
    start_vote(room.id, "a", WORDING)
    end_vote(first := live_vote(room.id).id)
    start_vote(room.id, "b", WORDING)
    with refused("Undo that one first"):
        undo(actions(room.id)[1].id)
    with refused("has changed"):
        start_vote(room.id, "a", WORDING, first)  # a late click on "vote again"
    assert live_vote(room.id).subject == "b"


def test_removing_or_erasing_a_student_leaves_past_votes_alone(room):
    ann, marked = seat(room, "Ann"), new_set(room, {"makespan": 4})
    solve(ann, marked)
    start_vote(room.id, "a", WORDING)
    cast(ann, (vote := live_vote(room.id)).id, 1)
    start_challenge(room.id, SHOP)
    enter(ann, latest_challenge(room.id).id, [0, 1])
    assert held_by("students", ann.id) == held_by("rooms", room.id) == {"answers": 1, "orders": 1}
    remove("students", ann.id)
    assert (marks(room), latest_challenge(room.id).board(), vote.tallies()) == ([], [], [[0, 1]])
    assert removed(room.id) == [("students", ann.id, "no-Ann · Ann · nick-Ann")]
    erase("students", ann.id)
    assert (removed(room.id), marked.attempts(), vote.tallies()) == ([], [], [[0, 1]])


@pytest.mark.parametrize("way", ["undo", "reopen", "extend", "merge"])
def test_whoever_could_see_the_solutions_gets_new_numbers_and_keeps_their_marks(room, way):
    ann, bob, marked = seat(room, "Ann"), seat(room, "Bob"), new_set(room, {"makespan": 4, "errors": 3})
    extend(marked, bob, time.time() + 2 * HOUR)
    solve(ann, marked)
    solve(ann, marked, "errors", 0)
    for guess in ("998", "999"):
        hand_in(ann, marked.id, "errors", 1, guess)
    bobs = questions(bob, marked, "en")
    move_closing(marked, None)
    (marked,) = marked_sets(room.id)
    seen = questions(ann, marked, "en")
    assert (seen["closed"], questions(bob, marked, "en")) == (True, bobs)
    {
        "undo": lambda: undo_last(room),
        "reopen": lambda: move_closing(marked, time.time() + HOUR),
        "extend": lambda: extend(marked, ann, time.time() + HOUR),
        "merge": lambda: merge(ann, bob),
    }[way]()
    now = questions(ann, marked, "en")
    solved, renewed = now["questions"]
    assert (solved["given"], solved["solution"]) == (seen["questions"][0]["given"], None)
    assert renewed["given"] != seen["questions"][1]["given"]
    assert [(part["right"], part["typed"], part["triesLeft"]) for part in renewed["parts"][:2]] == [
        (True, None, 2),
        (False, None, 2),
    ]
    assert way == "merge" or questions(bob, marked, "en") == bobs
    with refused("new numbers"):
        hand_in(ann, marked.id, "errors", 1, seen["questions"][1]["parts"][1]["answer"], seen["numbers"])
    with refused("settled"):
        solve(ann, marked, "errors", 0)
    solve(ann, marked, "errors", 1)
    assert marks(room)[0][4] == 6


def test_an_extension_outlasts_the_deadline_and_then_ends(room, wait):
    ann, bob, marked = seat(room, "Ann"), seat(room, "Bob"), new_set(room, {"makespan": 4})
    with refused("must end after"):
        extend(marked, ann, marked.closes - 1)
    extend(marked, ann, marked.closes + HOUR)
    wait(1.5 * HOUR)
    with refused("has closed"):
        solve(bob, marked)
    assert questions(ann, marked, "en")["questions"][0]["solution"] is None
    solve(ann, marked)
    wait(HOUR)
    assert overview(ann, "en")["sets"][0]["closed"]


def test_new_numbers_are_never_ones_that_the_seat_has_had(monkeypatch):
    monkeypatch.setattr(_sets, "make_question", lambda topic, seed: make_question(topic, seed % 4))
    editions = (0, 11, 12, 13)
    asked = [_sets._question("few", 1, "makespan", editions[:count]).name for count in range(1, 5)]
    assert len(set(asked)) == 4


@pytest.mark.parametrize("topic", TOPICS)
def test_all_questions_on_a_topic_have_the_same_parts(topic):
    """Points and tries are carried from one question to another by a part's place."""
    assert len({tuple(map(type, make_question(topic, seed).answers)) for seed in range(30)}) == 1
