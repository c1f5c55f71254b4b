"""The addresses at which other devices can reach the app. They are read from this machine, never looked up."""

import ipaddress
import os
import re
import socket
from urllib.parse import urlsplit

import psutil
import streamlit as st
from starlette.requests import HTTPConnection

from iwdcore._errors import refusal, shown
from iwdcore.ui.frame.base._course import PAGES

PUBLIC_URL = "IWDLAB_PUBLIC_URL"
EVERYWHERE = {"0.0.0.0": "127.0.0.1", "::": "::1"}  # with the address of each on this machine


def _is_local(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback or host in EVERYWHERE
    except ValueError:
        return host == "localhost" or host.endswith(".localhost")


def network_hosts(listening: str) -> list[str]:
    """Where a server that is `listening` on that address can be reached; the likeliest first."""
    if listening not in EVERYWHERE:
        return [] if _is_local(listening) else [listening]
    up = {name for name, state in psutil.net_if_stats().items() if state.isup}
    found = [
        ipaddress.ip_address(each.address)
        for name, addresses in psutil.net_if_addrs().items()
        for each in addresses
        if name in up and each.family == socket.AF_INET
    ]
    containers = ipaddress.ip_network("172.16.0.0/12")  # Docker and WSL put their own networks here
    usable = (each for each in found if not (each.is_loopback or each.is_link_local))
    return [str(each) for each in sorted(usable, key=lambda each: each in containers)]


def is_local_address(url: str) -> bool:
    return _is_local(urlsplit(url).hostname or "localhost")


def with_host(url: str, host: str) -> str:
    parts = urlsplit(url)
    name = f"[{host}]" if ":" in host else host
    return parts._replace(netloc=f"{name}:{parts.port}" if parts.port else name).geturl()


def addresses_for_others(url: str) -> list[str]:
    """`url`, which the visitor's own browser uses, as others must open it. Empty if they cannot."""
    if not is_local_address(url):
        return [url]
    return [with_host(url, host) for host in network_hosts(st.get_option("server.address") or "0.0.0.0")]


def check_public_url(url: str) -> str:
    """`url` without a last slash."""
    match = re.fullmatch(r"https?://(?:[\w.-]+|\[[0-9a-fA-F:.]+\])(?::(\d{1,5}))?(?:/[\w.~%-]+)*/?", url)
    if not match or int(match[1] or 0) > 65535:
        raise refusal("server.public_url", value=shown(url))
    return url.removesuffix("/")


def public_url() -> str | None:
    """The app's address as `--public-url` gave it."""
    url = os.environ.get(PUBLIC_URL)
    return check_public_url(url) if url else None


def note_first_address() -> None:
    """Call this before `st.navigation`. Until Streamlit knows the pages, it leaves the address whole."""
    if "first_address" not in st.session_state:
        st.session_state["first_address"] = st.context.url or ""


def _own_home() -> str:
    """The app's address in this visitor's browser.

    `st.context.url` cuts off any page's name that ends the home page's address, so /iwdlab becomes /iwd.
    """
    home = (st.context.url or "").removesuffix(f"/{st.session_state.get('page')}")
    base = st.get_option("server.baseUrlPath").strip("/")
    if base and not home.endswith(f"/{base}"):
        return urlsplit(home)._replace(path=f"/{base}").geturl()
    first = f"{st.session_state.get('first_address')}/"  # a proxy may hide the sub-path from the server
    return next((home + name for name in PAGES if first.startswith(f"{home}{name}/")), home)


def _page_at(home: str, page: str) -> str:
    return f"{home}/{'' if page == 'home' else page}"


def shared_addresses(page: str) -> list[str]:
    """Where others can open `page`, the likeliest first. Empty if only this machine can."""
    if public := public_url():
        return [_page_at(public, page)]
    return addresses_for_others(_page_at(_own_home(), page))


def shared_address(page: str) -> str:
    """The address of `page` for a link or a QR code. If others cannot open the app, it is the visitor's own."""
    return [*shared_addresses(page), _page_at(_own_home(), page)][0]


def client_address(request: HTTPConnection | None = None) -> str:
    """The IP address of whoever sent `request`, or else of this page's visitor.

    Behind a proxy, Uvicorn has already put X-Forwarded-For in its place. It believes that header only from this
    machine, or from the proxies that FORWARDED_ALLOW_IPS names. Never read the header yourself: anyone can send it.
    """
    found = st.context.ip_address if request is None else request.client and request.client.host
    return found if found and isinstance(found, str) else "127.0.0.1"
