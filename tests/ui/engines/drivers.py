"""WebKit and Firefox, which Playwright can drive only in builds of its own. Both take WebDriver's commands."""

import base64
import json
import os
import shutil
import socket
import subprocess
import time
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import ProxyHandler, Request, build_opener

import psutil

from tests.ui.harness import PATIENCE_MS, PROJECTOR, UNSETTLED

_ELEMENT = "element-6066-11e4-a52e-4f735466cecf"  # WebDriver's name for one
# `all(selector)` looks into the views too. The first call on a page begins to note its errors.
_TOOLS = """
    const all = (selector) => [document, ...[...document.querySelectorAll("*")].map((each) => each.shadowRoot)]
        .flatMap((root) => [...(root?.querySelectorAll(selector) ?? [])]);
    const unanswered = () => false;
    if (!window.errors) {
        window.errors = [];
        addEventListener("error", ({ message }) => /ResizeObserver/.test(message) || errors.push(message));
        addEventListener("unhandledrejection", ({ reason }) => errors.push(String(reason)));
    }
"""


def until(find, what):
    deadline = time.monotonic() + PATIENCE_MS / 1000
    while not (found := find()):
        assert time.monotonic() < deadline, f"waited in vain for {what}"
        time.sleep(0.1)
    return found


class Window:
    """`send(Marionette's name, WebDriver's path, values)` gives a command's result."""

    def __init__(self, send):
        self._send = send
        send("SetWindowRect", "window/rect", {"width": PROJECTOR["width"], "height": PROJECTOR["height"] + 90})

    def value(self, expression):
        return self._send("ExecuteScript", "execute/sync", {"script": f"{_TOOLS} return {expression};", "args": []})

    def wait_for(self, expression):
        return until(lambda: self.value(expression), expression)

    def settle(self):
        self.wait_for(f"all('[data-testid=stException]').length || !({UNSETTLED})()")

    def open(self, url):
        self._send("Navigate", "url", {"url": url})
        self.settle()

    def leave(self):
        self._send("Navigate", "url", {"url": "about:blank"})

    def _use(self, expression, name, path, **values):
        element = self.wait_for(f"((found) => (found?.scrollIntoView({{ block: 'center' }}), found))({expression})")
        self._send(name, f"element/{element[_ELEMENT]}/{path}", {"id": element[_ELEMENT], **values})

    def click(self, expression):
        self._use(expression, "ElementClick", "click")

    def type(self, expression, text):
        self._use(expression, "ElementSendKeys", "value", text=text)

    def faults(self):
        return self.value("[...errors, ...all('[data-testid=stException]').map((each) => each.innerText)]")

    def picture(self):
        return base64.b64decode(self._send("TakeScreenshot", "screenshot", None))


def _free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@contextmanager
def _running(command, port, folder):
    quiet = {name: value for name, value in os.environ.items() if not name.lower().endswith("_proxy")}
    environment = quiet | {"LANG": "en_US.UTF-8", "LC_ALL": "", "HOME": str(folder), "XDG_RUNTIME_DIR": str(folder)}
    process = psutil.Popen(command, env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)

    def listens():
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", port)) == 0

    try:
        until(listens, command)
        yield
    finally:
        for each in [*process.children(recursive=True), process]:
            with suppress(psutil.NoSuchProcess):
                each.terminate() if each.name() == "Xvfb" else each.kill()  # Xvfb must remove its lock file
        process.wait()


def find_webkit():
    browser = next(Path("/usr/lib").glob("*/webkit2gtk-4.1/MiniBrowser"), None)
    return browser if shutil.which("WebKitWebDriver") and shutil.which("xvfb-run") else None


@contextmanager
def webkit(program, folder):
    port = _free_port()

    def ask(path, values):
        request = Request(f"http://127.0.0.1:{port}/{path}", None if values is None else json.dumps(values).encode())
        try:
            with build_opener(ProxyHandler({})).open(request, timeout=PATIENCE_MS / 1000) as reply:
                return json.load(reply)["value"]
        except HTTPError as error:
            raise AssertionError(error.read().decode()) from None

    command = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1600x1000x24", "WebKitWebDriver"]
    with _running([*command, f"--port={port}"], port, folder):
        options = {"webkitgtk:browserOptions": {"binary": str(program), "args": ["--automation"]}}
        session = ask("session", {"capabilities": {"alwaysMatch": options}})["sessionId"]
        yield Window(lambda _, path, values: ask(f"session/{session}/{path}", values))


def find_firefox():
    return shutil.which("firefox-esr") or shutil.which("firefox")


@contextmanager
def firefox(program, folder):
    port = _free_port()
    settings = {"marionette.port": port, "network.dns.disabled": True, "network.proxy.type": 0}
    lines = (f"user_pref({json.dumps(name)}, {json.dumps(value)});" for name, value in settings.items())
    (folder / "user.js").write_text("\n".join(lines), encoding="utf-8")
    command = [program, "--headless", "--marionette", "--no-remote", "--profile", str(folder)]
    with _running(command, port, folder), socket.create_connection(("127.0.0.1", port), PATIENCE_MS / 1000) as line:
        replies = line.makefile("rb")

        def receive():  # a message is its length, a colon and JSON
            return json.loads(replies.read(int(b"".join(iter(lambda: replies.read(1), b":")))))

        def send(name, _, values):
            message = json.dumps([0, 1, f"WebDriver:{name}", values or {"full": False}]).encode()
            line.sendall(b"%d:%s" % (len(message), message))
            _, _, error, result = receive()
            assert not error, error
            return (result or {}).get("value")

        receive()
        send("NewSession", None, {})
        yield Window(send)


ENGINES = {"WebKit": (find_webkit, webkit), "Firefox": (find_firefox, firefox)}
