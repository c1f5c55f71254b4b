"""The addresses at which other devices can reach the app. They are read from this machine, never looked up."""

import ipaddress
import socket
from urllib.parse import urlsplit

import psutil
import streamlit as st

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
