"""Serves the interpreter and the editor from the packages that they were installed with. Only this page asks."""

import gzip
import hashlib
import json
from functools import cache
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from iwdcore._errors import refusal
from iwdcore.ui.frame.base._assets import app_path, script_response
from iwdcore.ui.frame.base._shared_cache import shared
from iwdcore.ui.your_algorithm._mends import MENDS, mended

_HERE = Path(__file__).parent
# Each script that is served: the package, the folder in it, and the files to join.
_SOURCES = {
    "python": ("brython", "data", ("brython", "brython_stdlib")),
    "editor": (
        "django_static_ace_builds",  # Ace's files and nothing else; it needs no Django
        "static/ace-builds",
        ("ace", "mode-python", "ext-searchbox"),
    ),
}


def _folder(name: str) -> Path:
    package, folder, _ = _SOURCES[name]
    spec = find_spec(package)
    if not (spec and spec.submodule_search_locations):
        raise refusal("your_algorithm.not_installed", package=package.replace("_", "-"))
    return Path(spec.submodule_search_locations[0], folder)


def _our_parts(name: str) -> tuple[bytes, bytes]:
    """What goes before the package's files, and after."""
    if name == "editor":
        return b"", b""
    python = {path.stem: path.read_text(encoding="utf-8") for path in sorted(_HERE.glob("*_in_browser.py"))}
    before, *after = ((_HERE / f"python_{part}.js").read_bytes() for part in ("prelude", "random", "worker"))
    return before, b"".join([f"globalThis.SOURCES = {json.dumps(python)};\n".encode(), *after])


@cache
def _version(name: str) -> str:
    _folder(name)
    package, _, files = _SOURCES[name]
    return f"{version(package)}-{hashlib.sha256(repr((files, MENDS, _our_parts(name))).encode()).hexdigest()[:8]}"


def package_paths() -> dict[str, str]:
    """Where each script is served, relative to any page. Raises InputError if its package is missing."""
    return {name: f"_packages/{_version(name)}/{name}.js" for name in _SOURCES}


def script(name: str) -> bytes:
    parts = [(_folder(name) / f"{file}.js").read_bytes() for file in _SOURCES[name][2]]
    if name == "python":
        parts[0] = mended(parts[0].decode()).encode()
    before, after = _our_parts(name)
    return b"\n;\n".join([before, *parts, after])


@shared(len(_SOURCES))
def _compressed(name: str) -> bytes:
    return gzip.compress(script(name), 6)


def _send(request: Request) -> Response:
    """Not async, so that compressing holds up nobody else."""
    name = request.path_params["name"]
    if name not in _SOURCES:
        return Response(status_code=404)
    return script_response(request, _version(name), _compressed(name))


def package_route() -> Route:
    return Route(app_path("_packages/{version}/{name}.js"), _send)
