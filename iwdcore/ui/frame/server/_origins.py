"""Refuses a WebSocket from a page of another site, before Streamlit sees it.

Streamlit would refuse it too, but only after asking the internet for this machine's addresses.
"""

import logging
from urllib.parse import urlsplit

import streamlit as st
from starlette.datastructures import Headers
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.websockets import WebSocketClose

_LOG = logging.getLogger(__name__)


def _host_name(address: str) -> str | None:
    return urlsplit(address.strip() if "://" in address else f"//{address.strip()}").hostname


def _is_allowed(origin: str | None, host: str | None) -> bool:
    """Only what Streamlit allows without a look-up."""
    if origin is None or not st.get_option("server.enableCORS"):
        return True
    named = [st.get_option("browser.serverAddress"), *st.get_option("server.corsAllowedOrigins")]
    try:
        page = urlsplit(origin)
        allowed = {"localhost", "127.0.0.1", *filter(None, map(_host_name, named))}
        return page.netloc == host or (page.scheme in ("http", "https") and page.hostname in allowed)
    except ValueError:
        return False


class RefuseOtherSites:
    """Middleware."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "websocket":
            origin, host = map(Headers(scope=scope).get, ("Origin", "Host"))
            if not _is_allowed(origin, host):
                _LOG.warning("Refused a page of %r at %r. A proxy must pass on the Host header.", origin, host)
                await WebSocketClose(1008)(scope, receive, send)
                return
        await self._app(scope, receive, send)
