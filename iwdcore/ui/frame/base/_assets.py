"""The scripts and style sheets beside the pages' Python, and the route that serves the scripts.

Their address holds a hash of them all. So a browser fetches each once and keeps it, yet never runs an old one.
"""

import gzip
import hashlib
import re
from functools import cache
from pathlib import Path

import streamlit as st
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from iwdcore.ui.frame.base._streamlit_markup import with_selectors

_UI = Path(__file__).parents[2]
ASSETS = {path.name: path for path in _UI.rglob("*") if path.suffix in (".js", ".css", ".svg")}
_CSS_IMPORT = re.compile(r'@import "[\w./]*/([\w.-]+\.css)";')
_SCRIPTS = {
    path.relative_to(_UI).as_posix(): with_selectors(path.read_text(encoding="utf-8")).encode()
    for path in ASSETS.values()
    if path.suffix == ".js"
}
_VERSION = hashlib.sha256(b"".join(_SCRIPTS[name] for name in sorted(_SCRIPTS))).hexdigest()[:12]


@cache
def read_asset(name: str) -> str:
    """A style sheet with those that it imports written in, or a picture."""
    source = with_selectors(ASSETS[name].read_text(encoding="utf-8"))
    return _CSS_IMPORT.sub(lambda match: read_asset(match[1]), source)


def script_path(name: str) -> str:
    """Where the script `name` is served, relative to any page."""
    return f"_scripts/{_VERSION}/{ASSETS[name].relative_to(_UI).as_posix()}"


def loader(name: str) -> str:
    """A module that only fetches `name`, for Streamlit, which sends a component's code anew with every use.

    The address that the tab was opened at knows a proxy's sub-path, which the server may not. The import waits inside
    the function, since WebKit lets a module's second user run before a top-level `await` has ended.
    """
    address = f'new URL("{script_path(name)}", performance.getEntriesByType("navigation")[0].name)'
    return f"export default async (component) =>\n(await import({address})).default(component);"  # one line is a path


def app_path(path: str) -> str:
    """`path` under the app's own, for a route."""
    return "/" + "/".join(filter(None, [st.get_option("server.baseUrlPath").strip("/"), path]))


def script_response(request: Request, version: str, compressed: bytes) -> Response:
    """A gzipped script, which the browser may keep for ever if it asked for this `version`."""
    keeping = "public, max-age=31536000, immutable" if request.path_params["version"] == version else "no-store"
    headers = {"Cache-Control": keeping, "Vary": "Accept-Encoding"}
    if "gzip" in request.headers.get("Accept-Encoding", ""):
        return Response(compressed, headers=headers | {"Content-Encoding": "gzip"}, media_type="text/javascript")
    return Response(gzip.decompress(compressed), headers=headers, media_type="text/javascript")


@cache
def _compressed(name: str) -> bytes:
    return gzip.compress(_SCRIPTS[name])


async def _send_script(request: Request) -> Response:
    name = request.path_params["name"]
    return script_response(request, _VERSION, _compressed(name)) if name in _SCRIPTS else Response(status_code=404)


def asset_route() -> Route:
    return Route(app_path("_scripts/{version}/{name:path}"), _send_script)
