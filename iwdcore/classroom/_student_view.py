"""All that a student's browser is ever told. What is not written here cannot reach it."""

import time
from collections import defaultdict
from typing import Any

from iwdcore._texts import text, translate
from iwdcore.classroom._challenge import latest_challenge
from iwdcore.classroom._codes import in_fours
from iwdcore.classroom._database import reading
from iwdcore.classroom._marks import score, topic_title
from iwdcore.classroom._papers import Paper, papers_of
from iwdcore.classroom._rooms import Student, room_of
from iwdcore.classroom._sets import Attempt, MarkedSet, attempts_of, marked_sets
from iwdcore.classroom._votes import choice_of, live_vote
from iwdcore.lessons.exercises._answers import Answer, Choice
from iwdcore.lessons.exercises._worksheet import as_html, options

BOARD_PLACES = 10


def vote_card(student: Student, lang: str) -> dict[str, Any] | None:
    if not (vote := live_vote(student.room)):
        return None
    question, *choices = vote.words(lang)
    return {
        "id": vote.id,
        "question": question,
        "options": choices,
        "again": vote.earlier is not None,
        "choice": choice_of(student, vote),
        "tallies": vote.tallies() if vote.state == "shown" else None,
    }


def _sets(student: Student) -> list[dict[str, Any]]:
    papers, made, now = papers_of(student.id), defaultdict(list), time.time()
    for attempt in attempts_of(student):
        made[attempt.marked_set].append(attempt)
    return [
        {"id": marked.id, "title": marked.title, "closes": paper.closes, "closed": now >= paper.closes}
        | {"score": score(marked.counted(made[marked.id])), "total": marked.total, "numbers": paper.numbers}
        for marked in marked_sets(student.room)
        if (paper := papers.get((marked.id, student.id)))
    ]


def _challenge(student: Student) -> dict[str, Any] | None:
    if not (challenge := latest_challenge(student.room)):
        return None
    board = [  # `makespan` is the released name for the objective's value
        {"place": place, "nickname": entry.nickname, "makespan": entry.value, "mine": entry.student == student.id}
        for place, entry in enumerate(challenge.board(), 1)
        if place <= BOARD_PLACES or entry.student == student.id
    ]
    return {"id": challenge.id, "open": challenge.open, "board": board}


def held_seat(student: Student) -> dict[str, Any]:
    """For the list of seats that a browser holds."""
    room = room_of(student)
    return {"id": student.id, "code": room.code, "room": room.name, "nickname": student.nickname}


def overview(student: Student, lang: str) -> dict[str, Any]:
    me = {"name": student.name, "number": student.spelling, "nickname": student.nickname}
    with reading():
        return {
            "room": room_of(student).name,
            "me": me | {"twin": student.has_twin, "recovery": in_fours(student.recovery)},
            "vote": vote_card(student, lang),
            "sets": _sets(student),
            "challenge": _challenge(student),
        }


def _remark(answer: Answer, attempt: Attempt, lang: str) -> str:
    """The stored mark stands, even if a later release would mark the answer otherwise.

    The practice page's own word for a wrong answer points to the solution, which is not out yet.
    """
    verdict = answer.check(attempt.typed)
    if (attempt.points or attempt.slip) and verdict.mark == ("right" if attempt.points else "wrong"):
        return translate(verdict.remark, lang)
    return text("exercises.mark.right" if attempt.points else "classroom.sets.wrong", lang)


def _card(
    marked: MarkedSet, papers: dict[int, Paper], paper: Paper, made: list[Attempt], topic: str, closed: bool, lang: str
) -> dict[str, Any]:
    """`papers` are by seat. A question that is solved stays as it was; any other has the student's current numbers."""
    source, question = (paper.seat, paper.editions[-1]), marked.question_on(paper, topic)
    solved = [each for each in made if each.points]
    if len(solved) == len(question.answers):
        source = solved[-1].student, solved[-1].edition
        question = marked.question_on(papers[source[0]], topic, source[1])
    parts = []
    for part, answer in enumerate(question.answers):
        is_right = any(each.part == part for each in solved)
        here = [each for each in made if each.part == part and (each.student, each.edition) == source]
        last = here[-1] if here and bool(here[-1].points) == is_right else None
        kept = text("classroom.sets.kept", lang) if is_right else None
        parts.append(
            {
                "label": translate(answer.label, lang),
                "options": options(answer, lang) if isinstance(answer, Choice) else None,
                "typed": last and last.typed,
                "right": is_right,
                "remark": _remark(answer, last, lang) if last else kept,
                "triesLeft": marked.tries_left(paper, made, topic, part),
                "answer": str(answer) if closed else None,
            }
        )
    card = {"topic": topic, "title": topic_title(topic, lang), "points": marked.points[topic], "parts": parts}
    solution = as_html(question.solution, lang) if closed else None
    return card | {"given": as_html(question.given, lang), "solution": solution}


def questions(student: Student, marked: MarkedSet, lang: str) -> dict[str, Any]:
    """The student's own questions and attempts; once the set has closed for them, the answers and solutions too."""
    with reading():
        paper, attempts = marked.paper(student), marked.counted(marked.attempts(student))
        papers = {seat: each for (of_set, seat), each in papers_of(student.id).items() if of_set == marked.id}
        closed = paper.is_closed  # now, before the lecturer can move the closing time
    cards = [
        _card(marked, papers, paper, [each for each in attempts if each.topic == topic], topic, closed, lang)
        for topic in marked.points
    ]
    return {"closed": closed, "numbers": paper.numbers, "renewed": len(paper.editions) > 1, "questions": cards}
