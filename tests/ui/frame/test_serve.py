import errno
import socket
from types import SimpleNamespace

import pytest

from iwdcore import InputError
from iwdcore.ui.frame.server import _network
from iwdcore.ui.frame.server._serve import _free_port


@pytest.mark.parametrize("code", [errno.EACCES, 10013])
def test_a_reserved_port_is_passed_over_unless_it_was_asked_for(code, monkeypatch):
    def bind(_, address):
        if address[1] < 8504:
            raise OSError(code, "access forbidden")

    monkeypatch.setattr(socket.socket, "bind", bind)
    monkeypatch.setattr(socket.socket, "connect_ex", lambda *_: errno.ECONNREFUSED)
    assert _free_port("127.0.0.1", None) == 8504
    with pytest.raises(InputError, match="access forbidden"):
        _free_port("127.0.0.1", 8502)


def test_a_port_that_answers_is_in_use_even_where_it_can_be_bound(monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as other:
        monkeypatch.setattr(socket.socket, "bind", lambda *_: None)  # as on Windows and macOS
        with pytest.raises(InputError, match="is in use"):
            _free_port("0.0.0.0", other.getsockname()[1])


@pytest.mark.parametrize(
    "url", ["", "lab.example", "ftp://lab.example", "https://", "https://a b", "http://a/?x=1", "http://a:70000"]
)
def test_a_public_url_that_is_no_address_is_refused(url):
    with pytest.raises(InputError, match="--public-url must be"):
        _network.check_public_url(url)


@pytest.mark.parametrize(
    ("base", "first", "streamlit_says", "page", "home"),
    [
        ("iwdlab", None, "https://lab.example/iwd/river", "river", "https://lab.example/iwdlab"),
        ("lab", None, "https://lab.example/river", "river", "https://lab.example/lab"),
        ("", "https://lab.example/iwdlab", "https://lab.example/iwd/lab", "lab", "https://lab.example/iwdlab"),
        ("", "https://lab.example/iwdlab/river", "https://lab.example/iwd", "home", "https://lab.example/iwdlab"),
        ("", "https://lab.example/iwd/lab", "https://lab.example/iwd/lab", "lab", "https://lab.example/iwd"),
        ("", "http://iwdlab", "http://iwd/river", "river", "http://iwdlab"),
    ],
)
def test_a_shared_address_keeps_an_end_that_is_a_pages_name(base, first, streamlit_says, page, home, monkeypatch):
    streamlit = SimpleNamespace(
        context=SimpleNamespace(url=streamlit_says),
        session_state={"page": page, "first_address": first},
        get_option={"server.baseUrlPath": base}.get,
    )
    monkeypatch.setattr(_network, "st", streamlit)
    assert _network.shared_address("classroom") == f"{home}/classroom"
    monkeypatch.setenv("IWDLAB_PUBLIC_URL", "https://public.example:8443/or/")
    assert _network.shared_addresses("lab") == ["https://public.example:8443/or/lab"]
    assert _network.shared_address("home") == "https://public.example:8443/or/"
