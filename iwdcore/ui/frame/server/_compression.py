"""Compresses Streamlit's scripts and style sheets, which it sends as they are. Each is compressed once."""

import asyncio
import gzip
import re

from starlette.concurrency import run_in_threadpool
from starlette.datastructures import Headers, MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from iwdcore.ui.frame.base._assets import app_path


class CompressStaticFiles:
    """Middleware. Fonts and pictures are compressed already, and our own scripts by `base/_assets.py`."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app
        self._static = re.compile(re.escape(app_path("static")) + r"/\w+/[\w.-]+\.(js|css)")
        self._replies: dict[str, list[Message]] = {}
        self._compressing = asyncio.Lock()  # a whole class asks for the same file at once

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if not self._is_for_us(scope):
            await self._app(scope, receive, send)
            return
        name = scope["path"].lower()  # where the disk ignores case, one file has countless spellings
        reply = self._replies.get(name)
        if reply is None:
            async with self._compressing:
                reply = self._replies.get(name) or await self._fetch(name, scope, receive)
        for message in reply:
            await send(dict(message))

    def _is_for_us(self, scope: Scope) -> bool:
        if scope["type"] != "http" or scope["method"] != "GET" or not self._static.fullmatch(scope["path"]):
            return False
        asked = Headers(scope=scope)
        return "gzip" in asked.get("Accept-Encoding", "") and "Range" not in asked

    async def _fetch(self, name: str, scope: Scope, receive: Receive) -> list[Message]:
        """Streamlit's reply. If it is a file that never changes, it is compressed and kept."""
        reply: list[Message] = []

        async def collect(message: Message) -> None:
            reply.append(message)

        await self._app(scope, receive, collect)
        start, *parts = reply
        headers, body = MutableHeaders(scope=start), b"".join(part.get("body", b"") for part in parts)
        is_whole = start["status"] == 200 and headers.get("Content-Length") == str(len(body))
        if is_whole and "immutable" in headers.get("Cache-Control", "") and "Content-Encoding" not in headers:
            body = await run_in_threadpool(gzip.compress, body)
            headers.update({"Content-Encoding": "gzip", "Content-Length": str(len(body))})
            headers.add_vary_header("Accept-Encoding")
            del headers["Accept-Ranges"]
            reply = self._replies[name] = [start, {"type": "http.response.body", "body": body}]
        return reply
