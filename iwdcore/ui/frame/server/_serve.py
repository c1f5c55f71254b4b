"""Starts the app for the `iwdlab` command."""

import errno
import gc
import os
import runpy
import socket
import sys

from iwdcore._errors import check_whole, refusal, shown
from iwdcore._paths import APP_ROOT
from iwdcore.solvers._warmup import warm_up_in_background

_FIRST_PORT = 8501
_WSAEACCES = 10013


def _answers(host: str, port: int) -> bool:
    """Windows and macOS let two programs bind one port, on 127.0.0.1 and on 0.0.0.0. So binding proves too little."""
    local = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    with socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET) as probe:
        probe.settimeout(0.2)  # Windows takes two seconds to report a closed port
        return probe.connect_ex((local, port)) == 0


def _free_port(host: str, wanted: int | None) -> int:
    ports = range(_FIRST_PORT, _FIRST_PORT + 100) if wanted is None else [check_whole("--port", wanted, 1, 65535)]
    for port in ports:
        try:
            with socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET) as probe:
                if os.name != "nt":  # on Windows this option would allow taking a port that is in use
                    probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
                probe.bind((host, port))
            if not _answers(host, port):
                return port
        except (OSError, TypeError) as error:
            code = getattr(error, "errno", None)
            reserved = wanted is None and code in (errno.EACCES, _WSAEACCES)  # as Windows does for Hyper-V
            if code != errno.EADDRINUSE and not reserved:
                raise refusal("errors.serve.host", host=shown(host), port=port, reason=error) from None
    raise refusal("errors.serve.port", port=ports[0])


def serve(host: str, port: int | None, browser: bool, public_url: str | None = None) -> None:
    if not host.strip():  # to a socket, an empty host means every interface
        raise refusal("errors.serve.no_host")
    port = _free_port(host, port)
    gc.set_threshold(200_000)  # until the server sets its own: imports leave little to collect
    warm_up_in_background()  # first, so that compiling goes on beside the slow imports
    from iwdcore.ui.frame.server._network import PUBLIC_URL, check_public_url

    if public_url is not None:
        os.environ[PUBLIC_URL] = check_public_url(public_url)
    elif os.environ.get(PUBLIC_URL):
        check_public_url(os.environ[PUBLIC_URL])
    options = {
        "server.address": host,
        "server.port": port,
        "server.headless": not browser,
        "browser.gatherUsageStats": False,
        "logger.level": "warning",
    }
    flags = [f"--{name}={value}" for name, value in options.items()]
    sys.argv = ["streamlit", "run", str(APP_ROOT / "app.py"), *flags]
    try:
        runpy.run_module("streamlit", run_name="__main__")  # as `python -m streamlit` does
    except SystemExit as ended:
        if ended.code:
            raise
