"""The route that a student's browser talks to. It is plain HTTP, since a rerun per student and vote would take seconds.

An answer is confirmed only once it is on disk, and needs no session, so a restart loses nobody.
"""

import asyncio
import json
import threading
import time
from concurrent.futures import Future, ThreadPoolExecutor

from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from iwdcore._texts import text
from iwdcore.classroom._database import file_state, writes_here
from iwdcore.classroom._rooms import token_hash
from iwdcore.classroom._seats import TOKEN
from iwdcore.ui.classroom._requests import ACTIONS, Asked, Caller, Reply, reply_to, reply_to_votes, revision_seen
from iwdcore.ui.frame.base._assets import app_path
from iwdcore.ui.frame.server._network import client_address

_MAX_BYTES = 10_000
_COOKIE = "iwdlab-seat-"
_COOKIE_SECONDS = 400 * 86400  # the most that browsers allow; each visit renews it
_MAX_COOKIES = 30
_UNCHANGED = Reply(200, {"result": None})
# Threads of their own: however long the file makes them wait, the lessons' files are still served.
_threads = ThreadPoolExecutor(2, "rooms")


class _Revisions:
    """Each seat's revision since the file last changed, so that "nothing new" needs neither a thread nor a query."""

    _CHECK_EVERY = 0.2  # seconds between looks at the file, which another process may have changed
    _TRUSTED_FOR = 60  # seconds; some file systems record a change only to the second

    def __init__(self) -> None:
        self._by_token: dict[str, str] = {}
        self._file: object = None
        self._state: object = None
        self._checked = 0.0

    async def current(self) -> dict[str, str]:
        """What is put into it after a change goes nowhere, since a change replaces it."""
        if (now := time.monotonic()) > self._checked + self._CHECK_EVERY:
            self._checked = now
            self._file = await asyncio.wrap_future(_threads.submit(file_state))
        if self._state != (state := (self._file, writes_here(), now // self._TRUSTED_FOR)):
            self._state, self._by_token = state, {}
        return self._by_token


class _VoteBatches:
    """Votes that arrive while the disk is busy are written together."""

    _MOST = 50  # so that a lecturer's page need not wait long for the file

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._waiting: list[tuple[Asked, Caller]] = []
        self._replies: Future[list[Reply]] = Future()

    def _write(self, votes: list[tuple[Asked, Caller]]) -> list[Reply]:
        with self._lock:
            if self._waiting is votes:
                self._waiting = []
        return reply_to_votes(votes)

    async def reply_to(self, asked: Asked, caller: Caller) -> Reply:
        with self._lock:
            if not 0 < len(self._waiting) < self._MOST:
                self._waiting = []
                self._replies = _threads.submit(self._write, self._waiting)
            place, replies = len(self._waiting), self._replies
            self._waiting.append((asked, caller))
        return (await asyncio.shield(asyncio.wrap_future(replies)))[place]


_revisions, _votes = _Revisions(), _VoteBatches()


def _cookie(request: Request, token: str, seconds: int) -> str:
    """Safari deletes what a script has stored after a week without a visit, but spares what a server has set.

    With no path, the cookie goes to this route alone, under whatever sub-path a proxy gives it.
    """
    secure = "; Secure" if request.url.scheme == "https" else ""
    value = token if seconds else ""
    return f"{_COOKIE}{token_hash(token)[:8]}={value}; Max-Age={seconds}; HttpOnly; SameSite=Strict{secure}"


def _response(request: Request, reply: Reply, cookies: list[str]) -> Response:
    response = JSONResponse(reply.body, reply.status, {"Cache-Control": "no-store"})
    if reply.keep or reply.drop:
        held = [*(token for token in cookies if token not in reply.keep), *reply.keep]
        dropped = {*reply.drop, *held[:-_MAX_COOKIES]}
        for token in dict.fromkeys((*reply.keep, *dropped)):
            response.headers.append("Set-Cookie", _cookie(request, token, 0 if token in dropped else _COOKIE_SECONDS))
    return response


async def _read_json(request: Request) -> object:
    body = b""
    try:
        async for chunk in request.stream():
            if len(body := body + chunk) > _MAX_BYTES:
                return None
        return json.loads(body)
    except (ValueError, RecursionError, ClientDisconnect):
        return None


async def _respond(request: Request) -> Response:
    action, asked, token = request.path_params["action"], await _read_json(request), request.headers.get("X-Seat", "")
    if not isinstance(asked, dict) or action not in ACTIONS:
        return _response(request, Reply(400, {"error": text("classroom.error.request", limit=_MAX_BYTES)}), [])
    seen = revision_seen(asked) if action == "look" else None
    revisions = await _revisions.current() if seen else {}
    if seen and revisions.get(token) == seen:
        return _response(request, _UNCHANGED, [])
    cookies = [value for name, value in request.cookies.items() if name.startswith(_COOKIE) and TOKEN.fullmatch(value)]
    caller = Caller(token, cookies, client_address(request))
    if action == "vote":
        return _response(request, await _votes.reply_to(asked, caller), cookies)
    reply = await asyncio.wrap_future(_threads.submit(reply_to, action, asked, caller))
    if seen and reply == _UNCHANGED:
        revisions[token] = seen
    return _response(request, reply, cookies)


def classroom_route() -> Route:
    return Route(app_path("_class/{action}"), _respond, methods=["POST"])
