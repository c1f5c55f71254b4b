"""What the lecturer learns from a room: marks, progress and slips, as rows with a header.

A student number has one row, however many seats it has: a gradebook would keep only the last.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from iwdcore._texts import Message, has_text, text
from iwdcore.classroom._actions import acting
from iwdcore.classroom._challenge import Challenge, challenges
from iwdcore.classroom._class_list import class_list
from iwdcore.classroom._database import reading, select
from iwdcore.classroom._file import database_path
from iwdcore.classroom._papers import paper_row
from iwdcore.classroom._rooms import Student, students
from iwdcore.classroom._sets import Attempt, MarkedSet, marked_sets
from iwdcore.problem._objectives import objective_label

Rows = list[list[Any]]

_SHEET_NAME = 31  # characters, in Excel


def score(attempts: Iterable[Attempt]) -> float:
    return round(sum(each.points for each in attempts), 2)


def topic_title(topic: str, lang: str) -> str:
    return text(f"exercises.{topic}.title", lang)


def _challenge_title(challenge: Challenge, lang: str) -> str:
    """A makespan's is as released, since a gradebook may know its column by it."""
    title = text("classroom.column.challenge", lang, name=challenge.instance.name)
    return title if challenge.objective == "makespan" else f"{title} ({objective_label(challenge.objective, lang)})"


def _distinct(names: Iterable[str], most: int = 1000) -> list[str]:
    """The second of two equal names gets a #2."""
    made: dict[str, str] = {}
    for name in names:
        unique, number = name[:most].rstrip(), 1
        while unique.casefold() in made:
            ending = f" #{(number := number + 1)}"
            unique = name[: most - len(ending)] + ending
        made[unique.casefold()] = unique
    return list(made.values())


def marks_revision(room: int) -> tuple[object, ...]:
    """It changes whenever the room's marks may have. Votes leave it alone."""
    query = "SELECT revision, (SELECT max(id) FROM attempts), (SELECT max(id) FROM students) FROM rooms WHERE id = ?"
    return database_path(), room, *map(tuple, select(query, room))


def choose_seat(student: Student, sets: Sequence[MarkedSet]) -> None:
    """Of the seats with this student number, this one counts in `sets`."""
    with acting("choose", "students", student.id) as edit:
        edit.expect("students", student.id, number=student.number, merged_into=None, removed=0)
        for (seat,) in select("SELECT id FROM students WHERE room = ? AND number = ?", student.room, student.number):
            for marked in sets:
                edit.expect("sets", marked.id, room=student.room)
                edit.set("papers", paper_row(marked.id, seat), chosen=seat == student.id)


class Marks:
    """A room's marks at one moment."""

    def __init__(self, room: int) -> None:
        with reading():
            self.sets, self._listed, seated = marked_sets(room), class_list(room), students(room)
            self._boards = [(each, each.board()) for each in reversed(challenges(room))]
            owners = dict(map(tuple, select("SELECT id, coalesce(merged_into, id) FROM students WHERE room = ?", room)))
            attempts = [attempt for marked in self.sets for attempt in marked.attempts()]
            chosen = (
                "SELECT marked_set, student FROM papers JOIN sets ON sets.id = marked_set WHERE chosen AND room = ?"
            )
            self._chosen = set(map(tuple, select(chosen, room)))
        self._made: dict[tuple[int, int], list[Attempt]] = defaultdict(list)
        for attempt in attempts:
            self._made[attempt.marked_set, owners[attempt.student]].append(attempt)
        began: dict[int, int] = {}  # a merged student joined with the first of their seats
        for seat in sorted(owners):
            began.setdefault(owners[seat], seat)
        numbers = sorted({*self._listed, *(each.number for each in seated)})
        self.seats: dict[str, list[Student]] = {number: [] for number in numbers}  # the earliest first
        for student in sorted(seated, key=lambda each: began[each.id]):
            self.seats[student.number].append(student)

    def attempts(self, marked: MarkedSet, seat: Student) -> list[Attempt]:
        return marked.counted(self._made.get((marked.id, seat.id), []))

    def _choice(self, marked: MarkedSet, number: str) -> Student | None:
        return next((seat for seat in self.seats[number] if (marked.id, seat.id) in self._chosen), None)

    def counting_seat(self, marked: MarkedSet, number: str) -> Student | None:
        """The lecturer's choice, or else the earliest seat with an attempt."""
        tried = (seat for seat in self.seats[number] if (marked.id, seat.id) in self._made)
        return self._choice(marked, number) or next(tried, None)

    def _counting(self, marked: MarkedSet, number: str) -> list[Attempt]:
        seat = self.counting_seat(marked, number)
        return self.attempts(marked, seat) if seat else []

    def is_undecided(self, number: str, sets: Sequence[MarkedSet]) -> bool:
        """Whether the number has several seats, among which the lecturer has yet to choose for one of `sets`."""
        if len(self.seats[number]) < 2:
            return False
        unchosen = [marked for marked in sets if not self._choice(marked, number)]
        return len(unchosen) == len(sets) or any(self.counting_seat(marked, number) for marked in unchosen)

    def _who(self, number: str, sets: Sequence[MarkedSet], lang: str) -> list[str]:
        listed, seats = self._listed.get(number), self.seats[number]
        notes = {"absent": not seats, "twin": self.is_undecided(number, sets), "unlisted": self._listed and not listed}
        note = "; ".join(text(f"classroom.column.{name}", lang) for name, holds in notes.items() if holds)
        name = listed.name if listed and (listed.name or not seats) else seats[0].name
        return [(listed or seats[0]).spelling, name, note]

    def _header(self, lang: str, *more: str) -> list[str]:
        first = ("classroom.field.number", "classroom.field.name", "classroom.column.flag")
        return _distinct([*(text(key, lang) for key in first), *more])

    def set_rows(self, marked: MarkedSet, lang: str) -> Rows:
        """Points by student and question. A question that was not tried is left empty."""
        topics = [f"{topic_title(topic, lang)} ({points})" for topic, points in marked.points.items()]
        rows: Rows = [self._header(lang, text("classroom.column.total", lang, total=marked.total), *topics)]
        for number, seats in self.seats.items():
            own = self._counting(marked, number)
            by_topic = ([each for each in own if each.topic == topic] for topic in marked.points)
            points = (score(tried) if tried else None for tried in by_topic)
            rows.append([*self._who(number, [marked], lang), score(own) if seats else None, *points])
        return rows

    def rows(self, lang: str) -> Rows:
        """Each student's points in each set, and their best value in each challenge."""
        titles = [f"{title} ({each.total})" for title, each in zip(self.titles(), self.sets, strict=True)]
        titles += [_challenge_title(each, lang) for each, _ in self._boards]
        rows: Rows = [self._header(lang, text("classroom.field.nickname", lang), *titles)]
        boards = [{entry.student: entry.value for entry in board} for _, board in self._boards]
        for number, seats in self.seats.items():
            points = (score(self._counting(marked, number)) if seats else None for marked in self.sets)
            best = (min((board[seat.id] for seat in seats if seat.id in board), default=None) for board in boards)
            nicknames = ", ".join(seat.nickname for seat in seats)
            rows.append([*self._who(number, self.sets, lang), nicknames, *points, *best])
        return rows

    def titles(self) -> list[str]:
        return _distinct(marked.title for marked in self.sets)

    def sheets(self, lang: str) -> dict[str, Rows]:
        """`rows`, then a sheet per set under its title, as far as Excel allows that in a sheet's name."""
        titles = (re.sub(r"[\[\]:*?/\\'\U0000fffe-\U0010ffff]", "_", title) for title in self.titles())
        names = _distinct(["History", text("classroom.column.marks", lang), *titles], _SHEET_NAME)[
            1:
        ]  # Excel keeps the first
        return dict(zip(names, [self.rows(lang), *(self.set_rows(each, lang) for each in self.sets)], strict=True))

    def commonest_slips(self, marked: MarkedSet, most: int = 5) -> list[tuple[str, Message, int]]:
        """The topic, the slip and how many students made it."""
        made = {
            (each.topic, each.slip, number)
            for number in self.seats
            for each in self._counting(marked, number)
            if each.slip and has_text(f"exercises.slip.{each.slip}")
        }
        counts = Counter((topic, slip) for topic, slip, _ in sorted(made)).most_common(most)
        return [(topic, Message(f"exercises.slip.{slip}"), count) for (topic, slip), count in counts]
