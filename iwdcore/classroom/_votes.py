"""Votes on a question. A room has one at a time; its counts are secret until the lecturer shows them."""

import json
from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

from iwdcore._errors import check_whole, refusal
from iwdcore.classroom._actions import acting
from iwdcore.classroom._database import change, count, select, touch, writing
from iwdcore.classroom._limits import check_space
from iwdcore.classroom._rooms import WITH_MERGED, Student

Wording = Mapping[str, Sequence[str]]  # language -> the question, then its options


class Vote(NamedTuple):
    id: int
    subject: str
    wording: Wording
    earlier: int | None
    state: Literal["open", "shown", "ended"]

    def words(self, lang: str) -> Sequence[str]:
        return self.wording.get(lang) or next(iter(self.wording.values()))

    @property
    def size(self) -> int:
        return len(self.words("")) - 1

    def tallies(self) -> list[list[int]]:
        """The count for each option; for a second vote, after those of the first."""
        rounds = [self.id] if self.earlier is None else [self.earlier, self.id]
        query = "SELECT choice, count(*) FROM ballots WHERE vote = ? GROUP BY choice"
        counts = [dict(map(tuple, select(query, vote))) for vote in rounds]
        return [[each.get(choice, 0) for choice in range(self.size)] for each in counts]


def _votes(room: int, most: int, condition: str) -> list[Vote]:
    rows = select(f"SELECT * FROM votes WHERE room = ? AND {condition} ORDER BY id DESC LIMIT ?", room, most)
    return [Vote(row["id"], row["subject"], json.loads(row["wording"]), row["earlier"], row["state"]) for row in rows]


def votes(room: int, most: int = -1) -> list[Vote]:
    """The newest first."""
    return _votes(room, most, "NOT removed")


def live_vote(room: int) -> Vote | None:
    return next(iter(_votes(room, 1, "NOT removed AND state != 'ended'")), None)


def start_vote(room: int, subject: str, wording: Wording, earlier: int | None = None) -> None:
    """`earlier` is the vote to repeat, which must be the one going on."""
    with acting("start_vote" if earlier is None else "repeat_vote", "rooms", room) as edit:
        check_space("votes", room)
        live = live_vote(room)
        if earlier is not None and (not live or live.id != earlier):
            raise refusal("classroom.error.changed")
        if live and earlier is None and (live.subject, live.wording) == (subject, wording):
            return
        if live:
            edit.set("votes", live.id, state="ended")
        row = room, subject, json.dumps(wording), earlier
        added = change("INSERT INTO votes (room, subject, wording, earlier, removed) VALUES (?, ?, ?, ?, 1)", *row)
        edit.set("votes", added, removed=0)  # so that undoing hides it


def show_vote(vote: int) -> None:
    with acting("show_vote", "votes", vote) as edit:
        if count("votes WHERE id = ? AND state = 'open'", vote):
            edit.set("votes", vote, state="shown")


def end_vote(vote: int) -> None:
    with acting("end_vote", "votes", vote) as edit:
        edit.set("votes", vote, state="ended")


def cast(student: Student, vote: object, choice: object) -> None:
    """A student may change their mind until the counts are shown."""
    with writing():
        live = live_vote(student.room)
        if not live or live.id != vote or live.state != "open":
            raise refusal("classroom.error.vote_over")
        choice = check_whole("choice", choice, 0, live.size - 1)
        change(f"DELETE FROM ballots WHERE vote = ? AND student IN {WITH_MERGED}", live.id, student.id, student.id)
        change("INSERT INTO ballots VALUES (?, ?, ?)", live.id, student.id, choice)
        touch("students", student.id)


def choice_of(student: Student, vote: Vote) -> int | None:
    query = f"SELECT choice FROM ballots WHERE vote = ? AND student IN {WITH_MERGED}"
    return next((row["choice"] for row in select(query, vote.id, student.id, student.id)), None)


def turnout(vote: Vote) -> int:
    return count("ballots WHERE vote = ?", vote.id)
