"""How many visitors the server takes. Past that, newcomers are told that it is full, and those inside go on."""

import sys
from contextlib import suppress
from html import escape

import psutil
from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import HTMLResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send
from starlette.websockets import WebSocketClose

from iwdcore._texts import LANGUAGES, text
from iwdcore.ui.frame.base._assets import app_path
from iwdcore.ui.frame.server._limits import MAX_TABS

if sys.platform != "win32":  # which has no such limit
    import resource

# Shares of the limit on open files. Between the two, a tab may still connect, or connect again, and a room be opened.
_FILES_FOR_NEWCOMERS, _FILES_FOR_ANYONE = 0.7, 0.85
_SPARE_TABS = 50  # likewise
_RETRY_SECONDS = 30


def raise_file_limit() -> None:
    """A tab holds five open files, and a Mac starts with a limit of 256."""
    if sys.platform != "win32":
        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        for wanted in (65_536, 10_240, 4_096):  # macOS refuses more than it can give, whatever its hard limit says
            limit = wanted if hard == resource.RLIM_INFINITY else min(wanted, hard)
            with suppress(ValueError, OSError):
                if soft != resource.RLIM_INFINITY and soft < limit:
                    resource.setrlimit(resource.RLIMIT_NOFILE, (limit, hard))
                return


def _share_of_files() -> float:
    if sys.platform != "win32":
        limit = resource.getrlimit(resource.RLIMIT_NOFILE)[0]
        try:
            return 0 if limit == resource.RLIM_INFINITY else psutil.Process().num_fds() / limit
        except OSError:  # counting takes a file too
            return 1
    return 0


def _full_page() -> HTMLResponse:
    """In both languages, since nothing is known of the visitor. It needs no other file, and tries again by itself."""
    lines = "".join(f'<p lang="{lang}">{escape(text("server.full", lang))}</p>' for lang in LANGUAGES)
    page = (
        '<!doctype html><meta charset="utf-8"><meta name="viewport" content="width=device-width">'
        f'<meta name="color-scheme" content="light dark"><meta http-equiv="refresh" content="{_RETRY_SECONDS}">'
        '<link rel="icon" href="data:,"><title>IWD Lab</title>'
        '<body style="font: 1.2rem/1.5 sans-serif; max-width: 36rem; margin: 20vh auto 0; padding: 0 1rem">'
        f"<h1>IWD Lab</h1>{lines}"
    )
    return HTMLResponse(page, 503, {"Retry-After": str(_RETRY_SECONDS), "Cache-Control": "no-store"})


class TurnAwayWhenFull:
    """Middleware. It refuses only pages and new connections of tabs; what an open page asks for always passes."""

    closed_tabs = 0  # since the start

    def __init__(self, app: ASGIApp) -> None:
        self._app = app
        self._tabs = 0
        self._files = 0.0  # the share in use when someone last arrived
        self._full_page = _full_page()  # now, while its texts can still be read

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "websocket":
            await self._connect(scope, receive, send)
        elif scope["type"] == "http":
            await self._answer(scope, receive, send)
        else:
            await self._app(scope, receive, send)

    async def _answer(self, scope: Scope, receive: Receive, send: Send) -> None:
        is_page = scope["method"] == "GET" and "text/html" in Headers(scope=scope).get("Accept", "")
        is_download = scope["path"].startswith(app_path("media/"))
        is_refused = is_page and not is_download and self._is_full(newcomer=scope["path"] != app_path("classroom"))

        async def send_and_close(message: Message) -> None:
            """A phone that polls its room then holds no file between polls."""
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message)["Connection"] = "close"
            await send(message)

        is_crowded = is_refused or self._files > _FILES_FOR_NEWCOMERS
        await (self._full_page if is_refused else self._app)(scope, receive, send_and_close if is_crowded else send)

    def _is_full(self, newcomer: bool) -> bool:
        self._files = _share_of_files()
        # With no tab open, one must get in: Streamlit may free the files of ended sessions only when a tab closes.
        if newcomer and self._tabs:
            return self._tabs >= MAX_TABS or self._files > _FILES_FOR_NEWCOMERS
        return self._files > _FILES_FOR_ANYONE

    async def _connect(self, scope: Scope, receive: Receive, send: Send) -> None:
        if self._is_full(newcomer=False) or self._tabs >= MAX_TABS + _SPARE_TABS:
            await WebSocketClose(1013)(scope, receive, send)  # the browser keeps trying
            return
        self._tabs += 1
        try:
            await self._app(scope, receive, send)
        finally:
            self._tabs -= 1
            TurnAwayWhenFull.closed_tabs += 1
