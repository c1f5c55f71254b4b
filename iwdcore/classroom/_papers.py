"""Each seat's own side of a marked set: which numbers it has, and when the set closes for it.

Solutions are out once a set has closed for a seat. If it then opens again, by whatever means, the seat gets a new
edition of the numbers.
"""

import hashlib
import time
from collections import defaultdict
from typing import NamedTuple

from iwdcore.classroom._database import change, select

_NEWCOMER = 0  # stands for the seats that will join later
_PAPERS = """
    SELECT sets.id, secret, seats.id, coalesce(merged_into, seats.id), coalesce(editions, edition),
        max(sets.closes, coalesce(papers.closes, 0))
    FROM sets JOIN students AS seats ON seats.room = sets.room
    LEFT JOIN papers ON papers.marked_set = sets.id AND papers.student = seats.id"""


class Paper(NamedTuple):
    marked_set: int
    secret: str
    seat: int
    editions: tuple[int, ...]  # the current one is last
    closes: float  # with any extension, also of a seat merged with this one

    @property
    def is_closed(self) -> bool:
        return time.time() >= self.closes

    @property
    def numbers(self) -> str:
        """Names the questions on it, so that an answer can say which it is meant for.

        The set's id would not do, since it can be used again after a restore.
        """
        return f"{hashlib.sha256(self.secret.encode()).hexdigest()[:8]}.{self.seat}.{self.editions[-1]}"


# Whether it is closed, and the paper; by the set's secret, which is the same in a backup, and the seat.
Standings = dict[tuple[str, int], tuple[bool, Paper]]


def _papers(condition: str, *values: object) -> dict[tuple[str, int], Paper]:
    rows = select(f"{_PAPERS} WHERE {condition}", *values)
    latest: dict[tuple[int, int], float] = defaultdict(float)
    for marked, _, _, owner, _, closes in rows:
        latest[marked, owner] = max(latest[marked, owner], closes)
    return {
        (secret, seat): Paper(marked, secret, seat, tuple(map(int, str(editions).split())), latest[marked, owner])
        for marked, secret, seat, owner, editions, _ in rows
    }


def papers_of(student: int) -> dict[tuple[int, int], Paper]:
    """Those of a seat and of the seats merged into it, by set and seat."""
    found = _papers("seats.id = ? OR merged_into = ?", student, student).values()
    return {(paper.marked_set, paper.seat): paper for paper in found}


def standings(room: int | None = None) -> Standings:
    condition = "sets.room = coalesce(?, sets.room)"
    papers = _papers(condition, room)
    for marked, secret, edition, closes in select(
        f"SELECT id, secret, edition, closes FROM sets WHERE {condition}", room
    ):
        papers[secret, _NEWCOMER] = Paper(marked, secret, _NEWCOMER, (edition,), closes)
    return {key: (paper.is_closed, paper) for key, paper in papers.items()}


def paper_row(marked: int, seat: int) -> int:
    """Its id in the table `papers`, where it is put if need be."""
    change(
        "INSERT OR IGNORE INTO papers (marked_set, student, editions) SELECT id, ?, edition FROM sets WHERE id = ?",
        seat,
        marked,
    )
    return int(select("SELECT id FROM papers WHERE marked_set = ? AND student = ?", marked, seat)[0][0])


def renew_reopened(before: Standings, room: int | None = None) -> None:
    """Give new numbers to every paper that is open now, but whose solutions were out by the time of `before`."""
    now = standings(room)

    def were_out(key: tuple[str, int]) -> bool:
        was_closed, earlier = before.get(key, now[key])
        return was_closed or earlier.editions[-1] > now[key][1].editions[-1]

    reopened = [paper for key, (is_closed, paper) in now.items() if not is_closed and were_out(key)]
    # By the clock, since a count would repeat itself after a backup is restored.
    last = max((paper.editions[-1] for _, paper in (*before.values(), *now.values())), default=0)
    edition = max(int(time.time() * 1000), last + 1)
    for paper in reopened:
        if paper.seat != _NEWCOMER:
            editions = " ".join(map(str, (*paper.editions, edition)))
            change("UPDATE papers SET editions = ? WHERE id = ?", editions, paper_row(paper.marked_set, paper.seat))
    for marked in (paper.marked_set for paper in reopened if paper.seat == _NEWCOMER):
        change(
            "INSERT OR IGNORE INTO papers (marked_set, student, editions)"  # a seat that stayed open keeps its numbers
            " SELECT sets.id, students.id, edition FROM sets JOIN students USING (room) WHERE sets.id = ?",
            marked,
        )
        change("UPDATE sets SET edition = ? WHERE id = ?", edition, marked)
