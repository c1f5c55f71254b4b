import time

import pytest

import iwdcore as iwd
from iwdcore.classroom._actions import actions, undo
from iwdcore.classroom._marks import Marks
from iwdcore.classroom._rooms import student_of
from iwdcore.classroom._seats import join
from iwdcore.classroom._sets import hand_in, marked_sets, open_set

WORDING = {"en": ["Which?", "This", "That"], "zh": ["哪个？", "这个", "那个"]}
HOUR = 3600


def seat(room, name, number=None):
    return student_of(join(room.code, name, number or f"no-{name}", f"nick-{name}", "here"))


def new_set(room, points, tries=2, title="Homework"):
    open_set(room.id, title, points, tries, time.time() + HOUR)
    return marked_sets(room.id)[-1]


def solve(student, marked, topic="makespan", part=0):
    hand_in(student, marked.id, topic, part, str(marked.question(student, topic).answers[part]))


def marks(room):
    return Marks(room.id).rows("en")[1:]


def undo_last(room):
    undo(next(action.id for action in actions(room.id) if not action.undone))


def refused(words):
    return pytest.raises(iwd.InputError, match=words)
