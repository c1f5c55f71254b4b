"""A term of random events, played on the real rooms and on a simple model. The exported marks must be the model's."""

import copy
import csv
import io
import shutil
import subprocess
import sys
import time
from collections import Counter
from dataclasses import dataclass, field
from random import Random

import pytest

from iwdcore.classroom import _database, _file
from iwdcore.classroom._actions import actions, remove, undo
from iwdcore.classroom._backups import back_up, restore
from iwdcore.classroom._file import beside, database_path
from iwdcore.classroom._marks import Marks, choose_seat
from iwdcore.classroom._rooms import student_of
from iwdcore.classroom._seats import merge
from iwdcore.classroom._sets import extend, marked_sets, move_closing
from iwdcore.problem._sheets import csv_bytes
from iwdcore.ui.classroom._requests import Caller, reply_to
from tests.classroom.helpers import HOUR, new_set, seat
from tests.conftest import ROOT

POINTS, TRIES, NUMBERS = {"makespan": 2}, 2, [f"s{each}" for each in range(6)]
TOPIC, WORTH = "makespan", 2


@dataclass
class Model:
    """Seats and sets are known by their ids. `ruled` is all that the lecturer decides, and so all that undo changes."""

    numbers: dict = field(default_factory=dict)  # seat -> student number
    tokens: dict = field(default_factory=dict)  # token -> seat
    sets: list = field(default_factory=list)
    attempts: list = field(default_factory=list)  # (set, seat, round, right)
    rounds: dict = field(default_factory=dict)  # (set, seat) -> when it last got new numbers; seat 0 is a newcomer
    ruled: dict = field(default_factory=dict)
    history: list = field(default_factory=list)  # (action, `ruled` before it)

    def owner(self, seat):
        return self.ruled.get(("merged", seat), seat)

    def group(self, seat):
        return [each for each in self.numbers if self.owner(each) == self.owner(seat)]

    def is_live(self, seat):
        return not self.ruled.get(("removed", self.owner(seat)))

    def live_sets(self):
        return [each for each in self.sets if self.ruled.get(("shown", each))]

    def is_closed(self, marked, seat):
        later = (self.ruled.get(("extended", marked, each), 0) for each in self.group(seat))
        return time.time() >= max([self.ruled.get(("closes", marked), 1e99), *later])

    def papers(self):
        return {
            (marked, seat): (self.is_closed(marked, seat), self.rounds.get((marked, seat), 0))
            for marked in self.sets
            for seat in (0, *self.numbers)
        }

    def renew(self, before, now):
        for key, (is_closed, round_) in self.papers().items():
            was_closed, earlier = before.get(key, (False, 0))
            if not is_closed and (was_closed or earlier > round_):
                self.rounds[key] = now

    def counted(self, marked, seat):
        used, kept = Counter(), []
        for of_set, by, round_, right in self.attempts:
            if of_set == marked and self.owner(by) == self.owner(seat) and not any(each for _, each in kept):
                used[round_] += 1
                kept += [(round_, right)] * (used[round_] <= TRIES)
        return kept

    def rows(self):
        owners = sorted({self.owner(each) for each in self.numbers if self.is_live(each)}, key=lambda e: self.group(e))
        rows = {}
        for number in {self.numbers[each] for each in owners}:
            seats, rows[number] = [each for each in owners if self.numbers[each] == number], []
            for marked in self.live_sets():
                chosen = [each for each in seats if self.ruled.get(("chosen", marked, number)) == each]
                counting = [*chosen, *(each for each in seats if self.counted(marked, each)), seats[0]][0]
                rows[number].append(WORTH * any(right for _, right in self.counted(marked, counting)))
        return rows


class Term:
    def __init__(self, room, seed, wait, folder):
        self.room, self.random, self.wait, self.folder = room, Random(seed), wait, folder
        self.model, self.backups, self.step, self.happened = Model(), [], 0, Counter()

    def ask(self, action, holder="", **values):
        """Now and then the reply is lost, and the browser sends the same again."""
        for _ in range(1 + (self.random.random() < 0.3)):
            reply = reply_to(action, values, Caller(holder, [], "here"))
        return reply

    def new_token(self):
        return f"{self.random.getrandbits(192):048x}"

    def some_student(self):
        tokens = [token for token, seat in self.model.tokens.items() if self.model.is_live(seat)]
        return student_of(self.random.choice(tokens)) if tokens else None

    def some_set(self):
        return self.random.choice(marked_sets(self.room.id) or [None])

    def rule(self, action, changes):
        model, before, last = self.model, self.model.papers(), actions(self.room.id, 1)
        action()
        if (done := actions(self.room.id, 1)) != last:
            model.history.append((done[0].id, model.ruled))
        model.ruled = model.ruled | changes
        model.renew(before, self.step)
        return True

    def join(self, *_):
        number, token = self.random.choice(NUMBERS), self.new_token()
        reply = self.ask("join", code=self.room.code, name="N", number=number, nickname=token[:20], token=token)
        assert reply.body["result"] == token
        new = self.model.tokens[token] = student_of(token).id
        self.model.numbers[new] = number
        self.model.rounds |= {(each, new): self.model.rounds.get((each, 0), 0) for each in self.model.sets}
        return True

    def new_phone(self, student, _):
        token = self.new_token()
        self.model.tokens[self.ask("recover", recovery=student.recovery, token=token).body["result"]] = student.id
        return True

    def answer(self, _, marked):
        model, token = self.model, self.random.choice(list(self.model.tokens))
        owner, right = model.owner(model.tokens[token]), self.random.random() < 0.4
        if not model.is_live(owner):
            assert self.ask("look", token).status == 401
            return False
        typed = str(marked.question(student_of(token), TOPIC).answers[0]) if right else str(900 + self.step)
        reply = self.ask("answer", token, set=marked.id, topic=TOPIC, part=0, typed=typed)
        round_, counted = model.rounds.get((marked.id, owner), 0), model.counted(marked.id, owner)
        is_settled = any(each for _, each in counted) or sum(each == round_ for each, _ in counted) >= TRIES
        if is_settled or model.is_closed(marked.id, owner):
            assert right or reply.status == 400  # a right one may be the same text again
            return False
        assert reply.status == 200
        if not (right and (marked.id, owner, round_, True) in model.attempts):
            model.attempts.append((marked.id, owner, round_, right))
        return True

    def open_set(self, *_):
        changes = {}

        def opening():
            marked = new_set(self.room, POINTS, TRIES)
            self.model.sets.append(marked.id)
            changes.update({("shown", marked.id): True, ("closes", marked.id): marked.closes})

        return self.rule(opening, changes)

    def delete_set(self, _, marked):
        return self.rule(lambda: remove("sets", marked.id), {("shown", marked.id): False})

    def close(self, _, marked):
        return self.rule(lambda: move_closing(marked, None), {("closes", marked.id): min(time.time(), marked.closes)})

    def reopen(self, _, marked):
        closes = time.time() + HOUR
        return self.rule(lambda: move_closing(marked, closes), {("closes", marked.id): closes})

    def extend(self, student, marked):
        closes = max(time.time(), marked.closes) + HOUR
        changes = {
            ("extended", marked.id, each): closes * (each == student.id) for each in self.model.group(student.id)
        }
        return self.rule(lambda: extend(marked, student, closes), changes)

    def remove(self, student, _):
        return self.rule(lambda: remove("students", student.id), {("removed", student.id): True})

    def merge(self, student, _):
        if (other := self.some_student()).id == student.id:
            return False
        changes = {("merged", each): student.id for each in self.model.group(other.id)}
        return self.rule(lambda: merge(student, other), changes)

    def choose(self, student, marked):
        changes = {("chosen", marked.id, self.model.numbers[student.id]): student.id}
        return self.rule(lambda: choose_seat(student, [marked]), changes)

    def undo(self, *_):
        if not (model := self.model).history:
            return False
        before = model.papers()
        action, model.ruled = model.history.pop()
        undo(action)
        model.renew(before, self.step)
        return True

    def days_pass(self, *_):
        self.wait(0.37 * HOUR)
        return True

    def kill(self, *_):
        """Leave the files as they are in the middle of a write that has reached the disk, and begin anew."""
        path, endings = database_path(), ("", "-journal")
        with _database.writing() as connection:
            before = path.read_bytes()
            connection.execute("PRAGMA cache_size = 1")
            connection.execute("DELETE FROM attempts")
            connection.execute("UPDATE students SET name = zeroblob(50000), removed = 1")
            for ending in endings:
                shutil.copy(beside(path, ending), self.folder / f"killed{ending}")
            connection.rollback()
        for ending in endings:
            shutil.copy(self.folder / f"killed{ending}", beside(path, ending))
        _file._seen.clear()
        return path.read_bytes() != before

    def back_up(self, *_):
        data = back_up()[0] if self.random.random() < 0.5 else database_path().read_bytes()
        self.backups.append((data, copy.deepcopy(self.model)))
        return True

    def restore(self, *_):
        if not self.backups:
            return False
        data, model = self.backups[-1]
        before = self.model.papers()
        restore(data)
        self.model = copy.deepcopy(model)
        self.model.renew(before, self.step)
        self.backups.clear()  # ids are used again from here, so the model could not tell two sets apart
        return True

    def exported(self):
        _, *rows = csv.reader(io.StringIO(csv_bytes(Marks(self.room.id).rows("en")).decode("utf-8-sig")))
        assert len(rows) == len({row[0] for row in rows})
        return {row[0]: list(map(float, row[4:])) for row in rows}


EVENTS = {"answer": 30, "join": 5, "undo": 5, "open_set": 2, "delete_set": 1} | dict.fromkeys(
    ["new_phone", "close", "reopen", "extend", "remove", "merge", "choose", "days_pass", "kill", "back_up", "restore"],
    2,
)


@pytest.mark.parametrize("seed", range(3))
def test_the_marks_of_a_term_are_the_models(room, seed, wait, tmp_path):
    term = Term(room, seed, wait, tmp_path)
    for term.step in range(1, 401):
        student, marked = term.some_student(), term.some_set()
        (event,) = term.random.choices(list(EVENTS), EVENTS.values())
        event = "join" if not student else "open_set" if not marked else event
        term.happened[event] += getattr(term, event)(student, marked)
        assert term.exported() == term.model.rows(), (term.step, event)
    assert set(+term.happened) == set(EVENTS)


@pytest.mark.slow
def test_what_a_process_has_confirmed_outlasts_its_death(room):
    joining = (
        "from iwdcore.classroom._seats import join\n"
        f"for each in range(1000): print(join({room.code!r}, 'N', str(each), str(each), ''), flush=True)"
    )
    with subprocess.Popen([sys.executable, "-c", joining], cwd=ROOT, stdout=subprocess.PIPE, text=True) as process:
        confirmed = [process.stdout.readline() for _ in range(40)]
        seat(room, "Ann")
        process.kill()
        confirmed += process.stdout.readlines()
    assert all(student_of(token.strip()) for token in confirmed if token.endswith("\n"))
    assert back_up()[1].seats > 40
