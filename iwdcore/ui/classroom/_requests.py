"""What a student's browser can ask for, and the reply to each. `_routes.py` carries both over HTTP."""

import json
import time
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from iwdcore._errors import InputError, refusal
from iwdcore._texts import LANGUAGES, text, translate
from iwdcore.classroom._challenge import enter, latest_challenge
from iwdcore.classroom._database import reading, writing
from iwdcore.classroom._rooms import Student, student_of
from iwdcore.classroom._seats import TOKEN, give_up, join, recover
from iwdcore.classroom._sets import hand_in, set_of
from iwdcore.classroom._student_view import held_seat, overview, questions, vote_card
from iwdcore.classroom._votes import cast
from iwdcore.problem._catalogue import is_bundled
from iwdcore.problem._objectives import objective_about, objective_label
from iwdcore.ui.frame.state._instances import OWN, display_name
from iwdcore.ui.frame.state._link import pack_instance
from iwdcore.ui.frame.widgets._objective import as_chosen, objective_setting, shop_data

_MAX_HELD = 100
_NEVER = 2**52  # as a time

Asked = dict[str, Any]


class Caller(NamedTuple):
    token: str  # of the seat that it asks for
    cookies: list[str]  # the tokens that the server has left with it
    address: str


class Reply(NamedTuple):
    status: int
    body: dict[str, Any]
    keep: tuple[str, ...] = ()  # tokens to leave with the browser
    drop: tuple[str, ...] = ()


def _questions(student: Student, asked: Asked, lang: str) -> Any:
    return questions(student, set_of(student, asked.get("set")), lang)


def _answer(student: Student, asked: Asked, lang: str) -> Any:
    hand_in(student, *map(asked.get, ("set", "topic", "part", "typed", "numbers")))
    return _questions(student, asked, lang)


def _challenge(student: Student, _asked: Asked, lang: str) -> Any:
    if not (challenge := latest_challenge(student.room)):
        raise refusal("classroom.error.challenge_over")
    instance, objective = challenge.instance, challenge.objective
    label = objective_label(objective, lang)
    goal = text("classroom.challenge.goal", lang, goal=label.lower(), about=objective_about(objective, lang))
    chosen = as_chosen(instance)  # a link's objective generates the same due dates again
    packed = None if is_bundled(chosen) else pack_instance(chosen)
    link = {"instance": chosen.name} if is_bundled(chosen) else packed and {"instance": OWN, "data": packed}
    return {
        "name": display_name(chosen),
        "instance": shop_data(instance, objective),
        "bestKnown": instance.best_known,  # the makespan's; a released key
        "label": label,
        "about": [goal, " ".join(translate(each, lang) for each in challenge.yardsticks())],
        "link": link and link | objective_setting(objective),
        "order": next((json.loads(entry.jobs) for entry in challenge.board() if entry.student == student.id), None),
    }


_IN_A_SEAT: dict[str, Callable[[Student, Asked, str], Any]] = {
    "questions": _questions,
    "answer": _answer,
    "challenge": _challenge,
    "enter": lambda student, asked, _: enter(student, asked.get("challenge"), asked.get("order")),
}
ACTIONS = ("seats", "join", "recover", "leave", "look", "vote", *_IN_A_SEAT)


def language_of(asked: Asked) -> str:
    return str(asked["lang"]) if asked.get("lang") in LANGUAGES else "en"


def revision_seen(asked: Asked) -> str | None:
    """`Student.revision` of the overview that the browser shows, unless a closing time has passed since."""
    match asked.get("seen"):
        case [str(revision), int(until) | float(until), lang] if time.time() < until and lang == language_of(asked):
            return revision
    return None


def _held(asked: Asked, caller: Caller) -> list[str]:
    sent = asked["held"] if isinstance(asked.get("held"), list) else []
    tokens = (each for each in (*sent, caller.token, *caller.cookies) if isinstance(each, str) and each)
    return list(dict.fromkeys(tokens))[:_MAX_HELD]


def _seats(asked: Asked, caller: Caller) -> Reply:
    """Those that the browser holds, the newest last. A token that opens none is left alone: its seat may come back."""
    with reading():
        found = [held_seat(each) | {"token": token} for token in _held(asked, caller) if (each := student_of(token))]
    found.sort(key=lambda seat: seat["id"])
    return Reply(200, {"result": found}, keep=tuple(seat["token"] for seat in found if TOKEN.fullmatch(seat["token"])))


def _no_seat(lang: str) -> Reply:
    return Reply(401, {"error": text("classroom.error.no_seat", lang)})


def _with_overview(token: str, result: object, lang: str, seen: str | None = None) -> Reply:
    with reading():
        if not (student := student_of(token)):
            return _no_seat(lang)
        if student.revision == seen:
            return Reply(200, {"result": result})
        shown = overview(student, lang)
    until = min((each["closes"] for each in shown["sets"] if not each["closed"]), default=_NEVER)
    return Reply(200, {"result": result, "overview": shown, "seen": [student.revision, until, lang]})


def _vote(asked: Asked, token: str, lang: str) -> Reply:
    """A whole class votes at once. So a browser that is up to date gets only the vote."""
    with writing():
        if not (student := student_of(token)):
            return _no_seat(lang)
        cast(student, asked.get("vote"), asked.get("choice"))
        if student.revision != revision_seen(asked) or not (now := student_of(token)):
            return _with_overview(token, None, lang)
        seen = [now.revision, *asked["seen"][1:]]
        return Reply(200, {"result": None, "overview": {"vote": vote_card(now, lang)}, "seen": seen})


def _reply(action: str, asked: Asked, caller: Caller, lang: str) -> Reply:
    if action == "seats":
        return _seats(asked, caller)
    if action == "join":
        code, name, number, nickname = map(asked.get, ("code", "name", "number", "nickname"))
        token = join(code, name, number, nickname, caller.address, asked.get("token"), _held(asked, caller))
        return _with_overview(token, token, lang)._replace(keep=(token,))
    if action == "recover":
        token = recover(asked.get("recovery"), caller.address, asked.get("token"))
        return _with_overview(token, token, lang)._replace(keep=(token,))
    if action == "vote":
        return _vote(asked, caller.token, lang)
    if action == "look":
        return _with_overview(caller.token, None, lang, revision_seen(asked))
    if not (student := student_of(caller.token)):
        return _no_seat(lang)
    if action == "leave":
        tokens = tuple(each for each in _held(asked, caller) if (seat := student_of(each)) and seat.id == student.id)
        for token in tokens:
            give_up(token)
        return Reply(200, {"result": None}, drop=tokens)
    return _with_overview(caller.token, _IN_A_SEAT[action](student, asked, lang), lang, revision_seen(asked))


def _refused(error: InputError, asked: Asked) -> Reply:
    return Reply(400, {"error": translate(error.args[0], language_of(asked)).encode(errors="replace").decode()})


def reply_to(action: str, asked: Asked, caller: Caller) -> Reply:
    """A browser that sends back `seen` gets no overview, or only a part, where the rest has not changed."""
    try:
        return _reply(action, asked, caller, language_of(asked))
    except InputError as error:
        return _refused(error, asked)


def reply_to_votes(votes: Sequence[tuple[Asked, Caller]]) -> list[Reply]:
    """In one transaction, since waiting for the disk is most of a vote's time. A refused vote has written nothing."""
    try:
        with writing():
            return [reply_to("vote", *vote) for vote in votes]
    except InputError as error:
        return [_refused(error, asked) for asked, _ in votes]
