"""What a student's browser asks the server. It is plain HTTP, since a rerun per student and vote would take seconds.

An answer is confirmed only once it is on disk, and needs no session, so a restart loses nobody.
"""

import json
from collections.abc import Callable
from typing import Any

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import JSONResponse
from starlette.routing import Route

from iwdcore._errors import InputError, refusal
from iwdcore._texts import LANGUAGES, text, translate
from iwdcore.classroom._challenge import enter, latest_challenge
from iwdcore.classroom._rooms import Student, join, student_of
from iwdcore.classroom._sets import hand_in, set_of
from iwdcore.classroom._student_view import overview, questions
from iwdcore.classroom._votes import cast
from iwdcore.problem._catalogue import is_bundled
from iwdcore.ui.frame.base._assets import app_path
from iwdcore.ui.frame.base._views import instance_data
from iwdcore.ui.frame.state._instances import OWN, display_name
from iwdcore.ui.frame.state._link import pack_instance

_MAX_BYTES = 10_000

Asked = dict[str, Any]


def _vote(student: Student, asked: Asked, _lang: str) -> None:
    cast(student, asked.get("vote"), asked.get("choice"))


def _questions(student: Student, asked: Asked, lang: str) -> Any:
    return questions(student, set_of(student, asked.get("set")), lang)


def _answer(student: Student, asked: Asked, lang: str) -> Any:
    hand_in(student, *map(asked.get, ("set", "topic", "part", "typed")))
    return _questions(student, asked, lang)


def _challenge(student: Student, _asked: Asked, _lang: str) -> Any:
    if not (challenge := latest_challenge(student.room)):
        raise refusal("classroom.error.challenge_over")
    instance = challenge.instance
    packed = None if is_bundled(instance) else pack_instance(instance)
    return {
        "name": display_name(instance),
        "instance": instance_data(instance),
        "bestKnown": instance.best_known,
        "link": {"instance": instance.name} if is_bundled(instance) else packed and {"instance": OWN, "data": packed},
        "order": next((entry.order for entry in challenge.board() if entry.student == student.id), None),
    }


_ACTIONS: dict[str, Callable[[Student, Asked, str], Any]] = {
    "look": lambda *_: None,
    "vote": _vote,
    "questions": _questions,
    "answer": _answer,
    "challenge": _challenge,
    "enter": lambda student, asked, _: enter(student, asked.get("challenge"), asked.get("order")),
}


def _reply(action: str, asked: Asked, token: str, address: str) -> tuple[int, dict[str, Any]]:
    lang = asked["lang"] if asked.get("lang") in LANGUAGES else "en"
    try:
        result = None
        if action == "join":
            code, name, number, nickname = map(asked.get, ("code", "name", "number", "nickname"))
            result = token = join(code, name, number, nickname, address)
        if not (student := student_of(token)):
            return 401, {"error": text("classroom.error.no_seat", lang)}
        if action != "join":
            result = _ACTIONS[action](student, asked, lang)
        return 200, {"result": result, "overview": overview(student, lang)}
    except InputError as error:
        return 400, {"error": translate(error.args[0], lang).encode(errors="replace").decode()}


async def _respond(request: Request) -> JSONResponse:
    action, body = request.path_params["action"], b""
    async for chunk in request.stream():
        if len(body := body + chunk) > _MAX_BYTES:
            break
    try:
        asked = json.loads(body) if len(body) <= _MAX_BYTES else None
    except (ValueError, RecursionError):
        asked = None
    if not isinstance(asked, dict) or action not in ("join", *_ACTIONS):
        status, reply = 400, {"error": text("classroom.error.request", limit=_MAX_BYTES)}
    else:
        token, address = request.headers.get("X-Seat", ""), request.client.host if request.client else ""
        status, reply = await run_in_threadpool(_reply, action, asked, token, address)
    return JSONResponse(reply, status, {"Cache-Control": "no-store"})


def classroom_route() -> Route:
    return Route(app_path("_class/{action}"), _respond, methods=["POST"])
