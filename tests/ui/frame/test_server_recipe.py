"""The recipe of docs/server.md, on loopback. Only its paths and ports are changed."""

import json
import os
import re
import shlex
import shutil
import socket
import ssl
import subprocess
import sys
import time
from contextlib import closing, contextmanager
from http.client import HTTPConnection, HTTPSConnection
from types import SimpleNamespace
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from iwdcore.classroom._limits import MAX_WRONG_PER_MINUTE
from iwdcore.classroom._rooms import open_room, rooms
from tests.ui.harness import ROOT, STREAMLIT, go, new_context, open_page, serve
from tests.ui.lab.race import to_the_race

MANUAL = (ROOT / "docs" / "server.md").read_text(encoding="utf-8")
PUBLIC = "https://lab.example.edu/iwdlab"  # only ever shown, never opened
NGINX_FOLDERS = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
# A home page that shows a link. The app's own links meet the same fault, in the first run after a visitor leaves Home.
LINKS = """
import streamlit as st
from iwdcore.ui.frame.base._course import current_page
from iwdcore.ui.frame.server._network import note_first_address, shared_address
note_first_address()
current_page()
st.text("Share " + shared_address("lab"))
"""


def program(name):
    found = sys.platform == "linux" and shutil.which(name, path=f"{os.environ['PATH']}:/usr/sbin")
    if not found:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"the server's recipe needs Linux and {name}")
    return found


def from_manual(pattern, folder):
    """The first group of `pattern`, with the server's own paths moved into `folder`."""
    found = re.search(pattern, MANUAL, re.DOTALL)[1]
    found = found.replace("/opt/iwdlab/bin/iwdlab", f"{shlex.quote(sys.executable)} -m iwdcore")
    return re.sub(r"/(?:var|etc)/(lib|cache|backups|ssl)/iwdlab", rf"{folder}/\1", found)


def file_of(name, folder):
    return from_manual(rf"```\w+\n# {name}\n(.*?)```", folder)


@contextmanager
def nginx(folder, upstream):
    """Yields its port."""
    (folder / "ssl").mkdir()
    request = "req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=test -addext subjectAltName=IP:127.0.0.1"
    files = ["-out", folder / "ssl/fullchain.pem", "-keyout", folder / "ssl/privkey.pem"]
    subprocess.run([program("openssl"), *request.split(), *files], check=True, capture_output=True)
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    site = file_of("/etc/nginx/conf.d/iwdlab.conf", folder)
    site = site.replace("listen 443", f"listen 127.0.0.1:{port}").replace("127.0.0.1:8501", upstream)
    temporary = "".join(f"{name}_temp_path {folder / name};" for name in NGINX_FOLDERS)
    whole = (
        f"daemon off; master_process off; pid {folder}/pid; events {{}} http {{ access_log off; {temporary}\n{site} }}"
    )
    (folder / "nginx.conf").write_text(whole)
    process = subprocess.Popen([program("nginx"), "-e", "stderr", "-p", folder, "-c", folder / "nginx.conf"])
    try:
        while not (folder / "pid").exists():  # it is written once the port listens
            assert process.poll() is None, "nginx refused the recipe"
            time.sleep(0.05)
        yield port
    finally:
        process.kill()
        process.wait()


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    program("nginx")
    folder = tmp_path_factory.mktemp("term")
    unit = file_of("/etc/systemd/system/iwdlab.service", folder)
    settings = dict(re.findall(r"^Environment=(\w+)=(.*)", unit, re.MULTILINE))
    del settings["NUMBA_CACHE_DIR"]  # or every kernel would be compiled again
    command = [*shlex.split(re.search("ExecStart=(.*)", unit)[1]), "--port"]  # the last --port counts
    with (
        serve(command, env=os.environ | settings, stdout=subprocess.PIPE, text=True) as (address, process),
        nginx(folder, urlsplit(address).netloc) as port,
    ):
        link = next(line for line in process.stdout if "lecturer's link" in line).split()[-1]
        yield SimpleNamespace(folder=folder, port=port, app=urlsplit(address).netloc, link=link)


@pytest.fixture
def room(site, monkeypatch):
    monkeypatch.setenv("IWDLAB_DATA", str(site.folder / "lib"))
    return open_room("Tuesday")


def through_nginx(site, source="127.0.0.1"):
    trust = ssl.create_default_context(cafile=site.folder / "ssl/fullchain.pem")
    return closing(HTTPSConnection("127.0.0.1", site.port, source_address=(source, 0), context=trust, timeout=90))


def joins(connection, code, claimed="127.0.0.9"):
    """Whether a student gets a seat. They send an X-Forwarded-For of their own."""
    name = str(time.monotonic_ns())
    body = json.dumps({"code": code, "name": name, "number": name, "nickname": name})
    connection.request("POST", "/iwdlab/_class/join", body, {"X-Forwarded-For": claimed})
    reply = connection.getresponse()
    reply.read()
    return reply.status == 200


def test_a_race_runs_over_tls_and_its_link_is_the_public_one(site, browser):
    faults = []
    page = open_page(browser, f"https://127.0.0.1:{site.port}", "/iwdlab", faults, ignore_https_errors=True)
    with page.context:
        go(page, "Lab")
        to_the_race(page)
        page.get_by_role("button", name="Run", exact=True).click()
        expect(page.locator(".timeline")).to_be_visible()
        page.locator(".st-key-lab_files summary").click()
        expect(page.locator("code", has_text="run=1")).to_contain_text(f"{PUBLIC}/lab?v=1")
    assert faults == []
    assert site.link.startswith(f"{PUBLIC}/classroom?key=")


def test_a_link_keeps_a_sub_path_that_the_proxy_hides_from_the_app(browser, tmp_path):
    (tmp_path / "links.py").write_text(LINKS)
    command = [str(tmp_path / "links.py") if part == str(ROOT / "app.py") else part for part in STREAMLIT]
    with (
        serve(command, env=os.environ | {"PYTHONPATH": str(ROOT)}) as (address, _),
        nginx(tmp_path, f"{urlsplit(address).netloc}/") as port,
        new_context(browser, [], ignore_https_errors=True) as context,
    ):
        page = context.new_page()
        page.goto(f"https://127.0.0.1:{port}/iwdlab/")
        expect(page.get_by_text("Share")).to_have_text(f"Share https://127.0.0.1:{port}/iwdlab/lab")


def test_one_students_wrong_codes_lock_out_nobody_else_and_no_header_helps_them(site, room):
    with through_nginx(site, "127.0.0.2") as guesser, through_nginx(site, "127.0.0.3") as other:
        assert joins(guesser, room.code)
        for guess in range(MAX_WRONG_PER_MINUTE):
            assert not joins(guesser, f"X{guess:05}", claimed=f"127.0.1.{guess % 250}")
        assert not joins(guesser, room.code)
        assert joins(other, room.code, claimed="127.0.0.2")
    with closing(HTTPConnection(site.app, source_address=("127.0.0.2", 0))) as past_the_proxy:
        assert not joins(past_the_proxy, room.code)


def test_the_nightly_backup_can_be_restored(site, room):
    def shell(line, settings=()):
        subprocess.run(line, shell=True, check=True, cwd=ROOT, env=os.environ | {"IWDLAB_DATA": ""} | dict(settings))

    (site.folder / "backups").mkdir()
    setting, job = file_of("/etc/cron.d/iwdlab", site.folder).splitlines()
    shell(job.split(maxsplit=6)[-1].replace(r"\%", "%"), [setting.split("=")])
    (backup,) = (site.folder / "backups").iterdir()
    later = open_room("Wednesday")
    restore = from_manual(r"runuser -u iwdlab -- ([^\n]* restore [^\n]*)", site.folder)
    shell(restore.replace("2027-03-01.sqlite", backup.name))
    assert later.code not in [each.code for each in rooms()]
    with through_nginx(site) as student:
        assert (joins(student, room.code), joins(student, later.code)) == (True, False)


def test_systemd_accepts_the_unit(tmp_path):
    (tmp_path / "iwdlab.service").write_text(file_of("/etc/systemd/system/iwdlab.service", tmp_path))
    command = [program("systemd-analyze"), "verify", tmp_path / "iwdlab.service"]
    checked = subprocess.run(command, capture_output=True, text=True)
    assert (checked.returncode, "iwdlab.service" in checked.stderr) == (0, False), checked.stderr
