"""A server on loopback and a Chromium to visit it, for the browser tests and the benchmarks."""

import os
import re
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import TimeoutError as PlaywrightTimeout
from playwright.sync_api import expect

ROOT = Path(__file__).resolve().parents[2]
STREAMLIT = (
    sys.executable,
    "-m",
    "streamlit",
    "run",
    str(ROOT / "app.py"),
    "--server.headless=true",
    "--server.port",
)
KEY = "the-lecturer-of-the-tests"
INSECURE_HOST = "lecturer.test"  # Chromium maps it to loopback, and yet grants it no secure context
PROJECTOR = {"width": 1366, "height": 768}
PHONE = {"width": 390, "height": 844}
PATIENCE_MS = 1000 * int(os.environ.get("IWDLAB_PATIENCE", "120"))  # how long to wait for a state before failing
NO_BROWSER = "browser tests skipped: no Chrome or Chromium found. Install one, or set IWDLAB_CHROME to its path"
UNSETTLED = """() => {
    const has = (selector) => document.querySelector(selector);
    const hosts = document.querySelectorAll("[data-testid=stBidiComponentIsolated]:not([class*=st-key-unseen] *)");
    if (has("#room")) return has("#room .view") && !has("html[data-saving]") ? undefined : "the room is not built";
    if (unanswered()) return "a rerun is unanswered";
    if (!has('[data-test-script-state="notRunning"] .st-key-top_bar')) return "the script still runs";
    if (!has("html[data-ready]:not([data-saving])")) return "work is not stored";
    if (has('[data-stale="true"], [data-testid="stSkeleton"]')) return "an element is stale or loading";
    const empty = Array.from(hosts).find((host) => !host.shadowRoot?.querySelector(".view"));
    if (empty) return `the view in ${empty.closest("[class*=st-key-]").className} is not built`;
}"""
# A click, a message and React each hand their work on to a later task. So it must hold on several frames in a row, and
# after a timer, which on a busy machine can come later than they. The pointer then moves, as a person's does who has
# seen the result: else a second click on the same button would count as a double click.
SETTLED = f"""(quiet) => {{
    if (({UNSETTLED})()) return (quiet.spell = null);
    const spell = (quiet.spell ??= {{ frames: 0 }});
    if (++spell.frames === 1) setTimeout(() => (spell.timed = true));
    return spell.timed && spell.frames > 3 && dispatchEvent(new PointerEvent("pointermove"));
}}"""


def find_chrome():
    installed = [
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        "/Applications/Chromium.app/Contents/MacOS/Chromium",
        *(
            str(Path(os.environ[folder], "Google/Chrome/Application/chrome.exe"))
            for folder in ("PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA")
            if folder in os.environ
        ),
    ]
    names = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", *installed]
    names.insert(0, "chromium-headless-shell")  # the same engine without the window's own pages, at half the cost
    chosen = os.environ.get("IWDLAB_CHROME")
    return next(filter(None, map(shutil.which, [chosen] if chosen else names)), None)


def launch(playwright, *flags):
    quiet = [
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-quic",
        "--disable-gpu",
        "--no-proxy-server",
        f"--host-resolver-rules=MAP {INSECURE_HOST} 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ]
    return playwright.chromium.launch(executable_path=find_chrome(), args=[*quiet, *flags])


@contextmanager
def serve(command=STREAMLIT, port=0, **popen):
    """Start `command`, which ends in the flag for the port. Yields (address, process); no page was asked for yet."""
    with socket.socket() as probe:
        probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        probe.bind(("127.0.0.1", port))
        port = probe.getsockname()[1]
    process = subprocess.Popen([*command, str(port)], **{"cwd": ROOT, "stdout": subprocess.DEVNULL} | popen)
    try:
        deadline = time.monotonic() + 90
        while True:
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    break
            if process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError("the app did not start")
            time.sleep(0.05)
        yield f"http://127.0.0.1:{port}", process
    finally:
        process.kill()
        process.wait()


def settle(page):
    """Wait until every rerun has been answered and drawn, every view listens, and the visitor's work is stored."""
    try:
        page.wait_for_function(SETTLED, arg={})
    except PlaywrightTimeout:
        raise AssertionError(f"the page did not settle: {page.evaluate(UNSETTLED)}") from None


def reload(page):
    settle(page)
    page.reload()
    settle(page)


def follow(page, name, links=None):
    """Click the link to the page `name`: in the container `links`, or else in the tabs or the menu."""
    settle(page)
    name = re.compile(rf"^(\d )?{re.escape(name)}$")
    link = page.locator(f".st-key-{links or 'tabs'}").get_by_role("link", name=name)
    if not links and not link.is_visible():
        page.locator(".st-key-menu button").click()
        link = page.get_by_test_id("stPopoverBody").get_by_role("link", name=name)
    link.click()


def button(page, name):
    return page.get_by_role("button", name=name, exact=True).first


def go(page, name, links=None):
    """`follow`, and wait for the English page."""
    follow(page, name, links)
    expect(page).to_have_title(f"{name} · IWD Lab")
    settle(page)


def flip(page, switch):
    """Click a language or presenter mode in the top bar. Until the rerun ends, a part may stand twice on the page."""
    page.locator(".st-key-top_bar").get_by_text(switch, exact=True).click()
    settle(page)


def touch(page, *points):
    """Put a finger on the first point, and move it through the others."""
    screen = page.context.new_cdp_session(page)
    for kind, at in [("Start", points[:1]), *(("Move", [point]) for point in points[1:]), ("End", [])]:
        screen.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": list(at)})
    screen.detach()


def centre(locator):
    box = locator.bounding_box()
    return {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}


def new_context(browser, faults, viewport=PROJECTOR, script=None, **options):
    """Its console errors and its requests for another host, which `launch` makes fail, are put in `faults`."""

    def on_failure(request):
        if not request.url.startswith(("blob:", "data:", "file:", "http://127.0.0.1:", f"http://{INSECURE_HOST}:")):
            faults.append(f"request left the app: {request.url}")

    def on_console(message):
        # On a deep link, Streamlit probes /<page>/_stcore/... to learn its base path, and expects a 404.
        # The classroom refuses bad input by a status too, and its parts go on asking while the server is down.
        if message.type == "error" and not re.search(
            "/_(stcore|class)/|when disconnected|is not responding", message.location.get("url", "") + message.text
        ):
            faults.append(f"console: {message.text} {message.location.get('url', '')[:200]}")

    context = browser.new_context(viewport=viewport, **options)
    context.set_default_timeout(PATIENCE_MS)
    context.on("requestfailed", on_failure)
    context.on("console", on_console)
    context.on("weberror", lambda error: faults.append(f"page error: {error.error}"))
    context.add_init_script(path=Path(__file__).with_name("watch_runs.js"))
    if script:
        context.add_init_script(script)
    return context


def go_to(page, url):
    page.goto(url)
    settle(page)
    return page


def open_page(browser, address, path, faults, **options):
    """A new visitor's page, in a browser profile of its own."""
    context = new_context(browser, faults, **options)
    return go_to(context.new_page(), address + path)
