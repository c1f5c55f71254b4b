"""The challenge: who finds the best order for one instance. The server times each order itself."""

import json
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from iwdcore._errors import refusal
from iwdcore._texts import Message
from iwdcore.classroom._actions import acting
from iwdcore.classroom._database import change, select, touch, writing
from iwdcore.classroom._limits import check_space
from iwdcore.classroom._rooms import Student
from iwdcore.problem._catalogue import best_known
from iwdcore.problem._instance import Instance, Time
from iwdcore.problem._json import instance_from_json, instance_to_json
from iwdcore.problem._objectives import check_fits, check_objective, objective_value
from iwdcore.problem._schedule import check_order
from iwdcore.solvers._textbook import textbook

MAX_JOBS = 100
MAX_MACHINES = 20


class Entry(NamedTuple):
    student: int
    nickname: str
    jobs: str  # the order, as JSON
    value: Time  # of the challenge's objective, though its column is called `makespan`


@lru_cache(16)  # a whole class asks at once
def _yardsticks(stored: str, objective: str) -> list[Message]:
    instance, sentences = instance_from_json(json.loads(stored)), []
    if objective != "makespan":
        rule, value = Message(f"objectives.{objective}.rule"), textbook(instance, objective).value
        sentences.append(Message("classroom.challenge.rule", rule=rule, value=value))
    if best := best_known(instance, objective):
        sentences.append(Message("classroom.challenge.best_known", value=best.value))
    if objective == "tardiness" and instance.due_dates_generated:
        sentences.append(Message("classroom.challenge.generated"))
    return sentences


@dataclass(frozen=True)
class Challenge:
    id: int
    stored: str  # the instance, as JSON
    open: bool
    objective: str

    @property
    def instance(self) -> Instance:
        return instance_from_json(json.loads(self.stored))

    def yardsticks(self) -> list[Message]:
        """Sentences on what the values can be held against."""
        return _yardsticks(self.stored, self.objective)

    def board(self) -> list[Entry]:
        """Each student's best order, the lowest value first. A tie goes to whoever came first."""
        rows = select(
            "SELECT owner.id, owner.nickname, jobs, makespan FROM entries JOIN students AS seat ON seat.id = student"
            " JOIN students AS owner ON owner.id = coalesce(seat.merged_into, seat.id)"
            " WHERE challenge = ? AND NOT owner.removed ORDER BY makespan, entries.id",
            self.id,
        )
        best: dict[int, Entry] = {}
        for row in rows:
            best.setdefault(row[0], Entry(*row))
        return list(best.values())


def challenges(room: int, most: int = -1) -> list[Challenge]:
    """The newest first, which is the one that students see."""
    query = (
        "SELECT id, instance, open, objective FROM challenges WHERE room = ? AND NOT removed ORDER BY id DESC LIMIT ?"
    )
    rows = select(query, room, most)
    return [Challenge(number, stored, bool(is_open), objective) for number, stored, is_open, objective in rows]


def latest_challenge(room: int) -> Challenge | None:
    return next(iter(challenges(room, 1)), None)


def start_challenge(room: int, instance: Instance, objective: str = "makespan") -> None:
    if instance.n_jobs > MAX_JOBS or instance.n_machines > MAX_MACHINES:
        raise refusal("classroom.error.large", jobs=MAX_JOBS, machines=MAX_MACHINES)
    check_fits(instance, objective := check_objective(objective))
    stored = json.dumps(instance_to_json(instance))
    with acting("start_challenge", "rooms", room) as edit:
        check_space("challenges", room)
        for earlier in challenges(room):
            edit.set("challenges", earlier.id, open=0)
        query = "INSERT INTO challenges (room, instance, objective, removed) VALUES (?, ?, ?, 1)"
        added = change(query, room, stored, objective)
        edit.set("challenges", added, removed=0)  # so that undoing hides it


def close_challenge(challenge: int) -> None:
    with acting("close_challenge", "challenges", challenge) as edit:
        edit.set("challenges", challenge, open=0)


def reopen_challenge(challenge: int) -> None:
    with acting("reopen_challenge", "challenges", challenge) as edit:
        if [each.id for each in challenges(edit.room, 1)] != [challenge]:
            raise refusal("classroom.error.changed")
        edit.set("challenges", challenge, open=1)


def _open_challenge(student: Student, wanted: object) -> Challenge:
    challenge = latest_challenge(student.room)
    if not challenge or challenge.id != wanted or not challenge.open:
        raise refusal("classroom.error.challenge_over")
    return challenge


def enter(student: Student, wanted: object, order: object) -> Time:
    """Returns the order's value. It replaces the student's entry only if that is lower."""
    challenge = _open_challenge(student, wanted)
    instance = challenge.instance
    jobs = check_order(order, instance.n_jobs)
    value = objective_value(instance, jobs, challenge.objective)
    with writing() as database:
        whose = _open_challenge(student, wanted).id, student.id
        change("DELETE FROM entries WHERE challenge = ? AND student = ? AND makespan > ?", *whose, value)
        if database.execute(
            "INSERT OR IGNORE INTO entries (challenge, student, jobs, makespan) VALUES (?, ?, ?, ?)",
            (*whose, json.dumps(jobs), value),
        ).rowcount:
            touch("rooms", student.room)
    return value
