"""The student's room as a small page of its own, which needs neither Streamlit's scripts nor a session."""

import gzip
import json
from functools import cache
from urllib.parse import quote

from starlette.datastructures import QueryParams
from starlette.requests import Request
from starlette.responses import HTMLResponse, Response
from starlette.routing import Match, Route
from starlette.types import Scope

from iwdcore._texts import LANGUAGES, catalogue
from iwdcore.charts import _style
from iwdcore.lessons.exercises._worksheet import STYLE
from iwdcore.ui.frame.base._assets import app_path, read_asset, script_path

TEXTS = ("classroom.view", "classroom.field", "flow_shop.view.order")
_OWN_TEXTS = ("charts", "app.classroom.name", "app.language")
_PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>IWD Lab</title>
<link rel="icon" href="data:image/svg+xml,{icon}">
<style>{style}</style>
<script type="application/json" id="given">{given}</script>
<script type="module" src="{script}"></script>
<body id="room"><noscript>{noscript}</noscript></body>
</html>
"""


def _words(lang: str) -> dict[str, str]:
    prefixes = (*TEXTS, *_OWN_TEXTS)
    files = dict.fromkeys(prefix.partition(".")[0] for prefix in prefixes)
    entries = {f"{file}.{name}": wordings[lang] for file in files for name, wordings in catalogue(file).items()}
    return {key: words for key, words in entries.items() if key.startswith(prefixes)}


@cache
def _page() -> tuple[bytes, bytes]:
    """Plain and compressed. It is the same for everybody."""
    palette = {"jobs": _style.JOB_COLOURS, "critical": _style.CRITICAL, "ink": _style.INK}
    words = {lang: _words(lang) for lang in LANGUAGES}
    given = json.dumps({"words": words, "palette": palette, "style": STYLE}, ensure_ascii=False)
    page = _PAGE.format(
        icon=quote(read_asset("drop.svg")),
        style="".join(map(read_asset, ("view.css", "student.css", "room.css"))),
        given=given.replace("<", "\\u003c"),
        script=script_path("room.js"),
        noscript=" ".join(each["classroom.view.no_script"] for each in words.values()),
    ).encode()
    return page, gzip.compress(page)


async def _send_page(request: Request) -> Response:
    headers = {"Cache-Control": "no-cache", "Vary": "Accept-Encoding"}
    if "gzip" in request.headers.get("Accept-Encoding", ""):
        return HTMLResponse(_page()[1], headers=headers | {"Content-Encoding": "gzip"})
    return HTMLResponse(_page()[0], headers=headers)


class _StudentsRoute(Route):
    """Leaves the lecturer's addresses to Streamlit."""

    def matches(self, scope: Scope) -> tuple[Match, Scope]:
        match, found = super().matches(scope)
        if match == Match.FULL and not QueryParams(scope["query_string"]).keys() & {"key", "lecturer"}:
            return match, found
        return Match.NONE, {}


def room_page_route() -> Route:
    return _StudentsRoute(app_path("classroom"), _send_page)
