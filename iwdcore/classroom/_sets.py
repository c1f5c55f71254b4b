"""Marked sets. Each student's numbers come from the set's secret, so no practice link gives their key."""

import hmac
import json
import secrets
import time
from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from iwdcore._errors import InputError, check_whole, refusal
from iwdcore._texts import Message
from iwdcore.classroom._actions import acting
from iwdcore.classroom._database import change, reading, select, touch, writing
from iwdcore.classroom._limits import check_space, check_words
from iwdcore.classroom._papers import Paper, paper_row, papers_of
from iwdcore.classroom._rooms import WITH_MERGED, Student, seats_of
from iwdcore.lessons.exercises._answers import Choice
from iwdcore.lessons.exercises._question import Question
from iwdcore.lessons.exercises._topics import MAX_SEED, check_topic, make_question
from iwdcore.lessons.exercises._worksheet import as_html

MAX_POINTS = 100
MAX_TRIES = 10
_SLIP = "exercises.slip."
_ATTEMPTS = "SELECT marked_set, student, edition, topic, part, typed, points, slip FROM attempts"


class Attempt(NamedTuple):
    marked_set: int
    student: int  # the seat and the edition whose question it answers
    edition: int
    topic: str
    part: int
    typed: str
    points: float  # 0 if wrong
    slip: str | None


@lru_cache(1024)
def _question(secret: str, seat: int, topic: str, editions: tuple[int, ...]) -> Question:
    """The question in the last of a seat's `editions`. It differs from those in the earlier ones."""
    earlier = (_question(secret, seat, topic, editions[:count]) for count in range(1, len(editions)))
    seen = {as_html(each.given, "en") for each in earlier}
    words = f"{seat} {topic} {editions[-1]}" if editions[-1] else f"{seat} {topic}"
    while True:
        digest = hmac.digest(secret.encode(), words.encode(), "sha256")
        question = make_question(topic, int.from_bytes(digest) % (MAX_SEED + 1))
        if not seen or as_html(question.given, "en") not in seen:
            return question
        words += "+"


@cache
def _is_choice(topic: str, part: int) -> bool:
    """All questions on a topic have the same kinds of parts."""
    return isinstance(make_question(topic, 0).answers[part], Choice)


class MarkedSet(NamedTuple):
    id: int
    title: str
    points: dict[str, int]  # by topic; a question's parts share its points equally
    tries: int
    closes: float  # for those without an extension
    secret: str

    @property
    def is_closed(self) -> bool:
        return time.time() >= self.closes

    @property
    def total(self) -> int:
        return sum(self.points.values())

    def paper(self, student: Student) -> Paper:
        if not (paper := papers_of(student.id).get((self.id, student.id))):
            raise refusal("classroom.error.no_set")
        return paper

    def question_on(self, paper: Paper, topic: str, edition: int | None = None) -> Question:
        """In the paper's current edition, unless an earlier one is given."""
        editions = paper.editions if edition is None else paper.editions[: paper.editions.index(edition) + 1]
        return _question(self.secret, paper.seat, topic, editions)

    def question(self, student: Student, topic: str) -> Question:
        return self.question_on(self.paper(student), topic)

    def tries_for(self, topic: str, part: int) -> int:
        """A choice has one, since more would lead to it by elimination."""
        return 1 if _is_choice(topic, part) else self.tries

    def attempts(self, student: Student | None = None) -> list[Attempt]:
        """One student's, or everybody's, in the order made."""
        if student:
            return [each for each in attempts_of(student) if each.marked_set == self.id]
        return [Attempt(*row) for row in select(f"{_ATTEMPTS} WHERE marked_set = ? ORDER BY id", self.id)]

    def counted(self, attempts: list[Attempt]) -> list[Attempt]:
        """Those of one student's attempts that count. Merged seats share their tries, and earn a part only once."""
        if len({each.student for each in attempts}) < 2:
            return attempts
        kept, solved, used = [], set(), Counter[tuple[str, int, int]]()
        for each in attempts:
            part = each.topic, each.part
            used[*part, each.edition] += 1
            if part not in solved and used[*part, each.edition] <= self.tries_for(*part):
                kept.append(each)
                if each.points:
                    solved.add(part)
        return kept

    def tries_left(self, paper: Paper, counted: Iterable[Attempt], topic: str, part: int) -> int:
        """New numbers come with new tries."""
        used = sum((each.topic, each.part, each.edition) == (topic, part, paper.editions[-1]) for each in counted)
        return self.tries_for(topic, part) - used


def attempts_of(student: Student) -> list[Attempt]:
    """In all sets, with those of merged seats, in the order made."""
    rows = select(f"{_ATTEMPTS} WHERE student IN {WITH_MERGED} ORDER BY id", student.id, student.id)
    return [Attempt(*row) for row in rows]


def marked_sets(room: int) -> list[MarkedSet]:
    """The oldest first."""
    query = "SELECT id, title, points, tries, closes, secret FROM sets WHERE room = ? AND NOT removed ORDER BY id"
    return [MarkedSet(row[0], row[1], json.loads(row[2]), *row[3:]) for row in select(query, room)]


def set_of(student: Student, wanted: object) -> MarkedSet:
    for marked in marked_sets(student.room):
        if marked.id == wanted:
            return marked
    raise refusal("classroom.error.no_set")


def _check_closing(closes: float) -> float:
    if closes <= time.time():
        raise refusal("classroom.error.past")
    return closes


def open_set(room: int, title: object, points: Mapping[str, object], tries: object, closes: float) -> None:
    if not points:
        raise refusal("errors.empty_list", what=Message("exercises.topics.noun"))
    worth = {
        check_topic(topic): check_whole(Message("classroom.field.points"), value, 1, MAX_POINTS)
        for topic, value in points.items()
    }
    tries = check_whole(Message("classroom.field.tries"), tries, 1, MAX_TRIES)
    row = room, check_words("title", title), json.dumps(worth), tries, _check_closing(closes), secrets.token_hex(32)
    with acting("open_set", "rooms", room) as edit:
        check_space("sets", room)
        edit.marked_set = change(
            "INSERT INTO sets (room, title, points, tries, closes, secret, removed) VALUES (?, ?, ?, ?, ?, ?, 1)", *row
        )
        edit.set("sets", edit.marked_set, removed=0)  # so that undoing hides it


def move_closing(marked: MarkedSet, closes: float | None) -> None:
    """To `closes`, or to now. That opens a closed set again, with new numbers."""
    kind = "close_set" if closes is None else "reopen_set" if marked.is_closed else "move_closing"
    with acting(kind, "sets", marked.id) as edit:
        edit.expect("sets", marked.id, closes=marked.closes)
        edit.set(
            "sets", marked.id, closes=min(time.time(), marked.closes) if closes is None else _check_closing(closes)
        )


def extend(marked: MarkedSet, student: Student, closes: float | None) -> None:
    """Give one student until `closes`. None ends their extension."""
    if closes is not None and _check_closing(closes) <= marked.closes:
        raise refusal("classroom.error.not_later")
    with acting("end_extension" if closes is None else "extend", "sets", marked.id) as edit:
        edit.expect("students", student.id, room=edit.room, merged_into=None)
        edit.student = student.id
        for seat in seats_of(student):
            edit.set("papers", paper_row(marked.id, seat), closes=closes if seat == student.id else None)


def extensions(marked: MarkedSet) -> dict[int, float]:
    """The closing times that are later than the set's, by student."""
    rows = select(
        "SELECT coalesce(merged_into, student) AS owner, max(closes) FROM papers JOIN students ON students.id = student"
        " WHERE marked_set = ? AND closes > ? GROUP BY owner",
        marked.id,
        marked.closes,
    )
    return dict(map(tuple, rows))


def hand_in(
    student: Student, wanted: object, topic: object, part: object, typed: object, numbers: object = None
) -> None:
    """Mark one part of a question. The same text again, or one that cannot be read, costs no try.

    `numbers` is `Paper.numbers` of the question that the student had before them.
    """
    with reading():
        marked, topic = set_of(student, wanted), check_topic(topic)
        asked = marked.paper(student)
    if topic not in marked.points:
        raise refusal("classroom.error.no_set")
    answers = marked.question_on(asked, topic).answers  # outside any transaction, since it can take a moment
    part, typed = check_whole("part", part, 0, len(answers) - 1), check_words("answer", typed)
    with writing():
        paper = set_of(student, wanted).paper(student)
        if paper.numbers != asked.numbers or numbers not in (None, paper.numbers):
            raise refusal("classroom.error.new_numbers")
        earlier = [each for each in marked.attempts(student) if (each.topic, each.part) == (topic, part)]
        if any((each.student, each.edition, each.typed) == (paper.seat, paper.editions[-1], typed) for each in earlier):
            return
        # Before marking, since even "give more digits" says something about the answer.
        if paper.is_closed:
            raise refusal("classroom.error.closed")
        counted = marked.counted(earlier)
        if any(each.points for each in counted) or marked.tries_left(paper, counted, topic, part) <= 0:
            raise refusal("classroom.error.no_tries")
        mark, remark = answers[part].check(typed)
        if mark == "unclear":
            raise InputError(remark)
        points = marked.points[topic] / len(answers) if mark == "right" else 0
        slip = remark.key.removeprefix(_SLIP) if remark.key.startswith(_SLIP) else None
        change(
            "INSERT INTO attempts (marked_set, student, edition, topic, part, typed, points, slip)"
            " VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
            *Attempt(marked.id, student.id, paper.editions[-1], topic, part, typed, points, slip),
        )
        touch("students", student.id)
