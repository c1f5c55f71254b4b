"""Your algorithm as a student uses it, with the real interpreter and editor."""

import base64
import json
import threading
import zlib
from html import escape
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import urljoin

import pytest
from playwright.sync_api import expect

import iwdcore as iwd
from iwdcore._texts import text
from iwdcore.lessons._ladder import TEMPLATES, template
from iwdcore.ui.frame.base._assets import script_path
from iwdcore.ui.frame.state._link import pack_instance
from tests.ui.apps import labelled, said
from tests.ui.harness import button, go_to, new_context, reload, settle
from tests.ui.stage import app_of, connect_stage, using

SAMPLES = Path(__file__).parents[2] / "samples" / "code"
SEARCH = "def search(problem, random):\n    order = list(range(problem.n_jobs))\n"
STORED = """(name) => new Promise((resolve) => {
    indexedDB.open("iwd-lab").onsuccess = ({ target: { result: database } }) => {
        database.transaction("entries").objectStore("entries").getAll().onsuccess = ({ target: { result } }) => {
            database.close();
            resolve(result.find((entry) => entry.name === name)?.text ?? "null");
        };
    };
})"""


def editor(page):
    return page.locator(".editor.ace_editor")


def code_in(page):
    return editor(page).evaluate("(box) => box.env.editor.getValue()")


def write(page, code):
    editor(page).evaluate("(box, code) => box.env.editor.setValue(code, 1)", code)


def stored(page, name):
    settle(page)
    return json.loads(page.evaluate(STORED, name))


def run(page, code=None, name="Run", phase="done"):
    if code is not None:
        write(page, code)
    button(page, name).click()
    expect(page.locator(".view[data-phase=done], .view[data-phase=failed]")).to_have_count(1)
    assert page.locator(".view[data-phase]").get_attribute("data-phase") == phase, page.locator(".fault").inner_text()
    settle(page)


def function(code):
    exec(code, names := {"__name__": "__main__"})
    return names["search"]


def packed(code):
    return base64.urlsafe_b64encode(zlib.compress(code.encode())).decode().rstrip("=")


def test_an_edit_a_race_a_pin_a_test_and_the_report(visit):
    cores = "Object.defineProperty(navigator, 'hardwareConcurrency', { value: 3 })"  # so that two Pythons share a test
    page = visit("/your_algorithm?evaluations=300&runs=5&instances=rec07,rec13&rivals=random", script=cores)
    expect(editor(page)).to_be_in_viewport(ratio=1)
    expect(button(page, "Link")).to_be_in_viewport(ratio=1)
    expect(page.locator("iframe[sandbox=allow-scripts]")).to_have_count(1)
    editor(page).click()
    page.keyboard.press("Control+End")
    page.keyboard.type("\tif problem:\nprint('c', 'r')")
    typed = template("random") + "    if problem:\n        print('c', 'r')"
    assert code_in(page) == typed
    page.keyboard.press("Escape")
    expect(button(page, "Run")).to_be_focused()
    run(page)
    first, rival = (iwd.solve("rec13", each, evaluations=300) for each in (function(typed), "random"))
    expect(page.locator(".st-key-own_finding")).to_contain_text(f"Yours reached makespan {first.makespan}")
    expect(page.locator(".gantt .score")).to_have_text([str(first.makespan), str(rival.makespan)])
    expect(page.locator(".timeline output")).to_contain_text("valuation")

    page.locator(".st-key-own-pin button:visible").click()
    settle(page)
    page.get_by_label("Start from…").select_option(label="Hill climber")
    run(page, name="Test it properly")
    expect(page.locator(".st-key-own_finding")).to_contain_text("Yours beats: Pinned version, Random")
    table = iwd.compare(["rec07", "rec13"], function(template("climb")), runs=5, evaluations=300)
    verdict = page.locator(".result-table")
    expect(verdict).to_contain_text(f"Your mean error is {table.are.mean():.2f}%")

    page.get_by_label("Name", exact=True).fill("<b>Li</b>")
    page.get_by_label("Student number").fill("20260001")
    page.keyboard.press("Enter")
    reload(page)
    expect(verdict).to_contain_text(f"{table.are.mean():.2f}%")
    assert code_in(page) == template("climb")
    page.get_by_label("Comments").fill("It climbs.")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download the report").click()
    report = download.value.path().read_text(encoding="utf-8")
    wanted = ["<b>Li</b>", "20260001", "It climbs.", template("climb"), typed, "Yours beats", "iwdlab repeat"]
    assert [each for each in wanted if escape(each) not in report] == []

    page.get_by_label("Start from…").select_option(index=len(TEMPLATES) + 2)  # after the pinned version
    with page.expect_download() as download:
        button(page, "Download").click()
    assert download.value.path().read_text(encoding="utf-8") == typed


DICE = (
    SEARCH
    + """    print(problem, problem.times[0][:2], problem.makespan(range(problem.n_jobs)))
    print(random.random(), random.uniform(2, 5), random.getrandbits(5), random.getrandbits(70), random.choice("abc"))
    print(random.randrange(7), random.randrange(-3, 9), random.randrange(0, 50, 5), random.randrange(10**12))
    print([random.sample(range(n), k) for n, k in [(21, 5), (22, 5), (85, 6), (86, 6), (3, 0)]], random.sample("ab", 1))
    print(random.choices(order, k=3), random.choices("abc", [1, 0.5, 2], k=9), random.choices("ab", weights=(1, 3)))
    random.seed(5)
    print(random.randint(1, 6), round(random.gauss(0, 1), 9), random.random())
"""
)


def test_chromium_and_cpython_agree(stage, capsys):
    seed = 2**53 - 1
    page = stage(f"/your_algorithm?evaluations=400&seed={seed}&rivals=none")
    for name in TEMPLATES:
        page.get_by_label("Start from…").select_option(label=text(f"your_algorithm.template.{name}"))
        assert code_in(page) == template(name)
    for name in TEMPLATES:  # written in, since each choice above starts a new Python
        run(page, template(name))
        [answer] = stored(page, "own.race")["runs"]
        expected = iwd.solve("rec13", function(template(name)), seed=seed, evaluations=400)
        assert (answer["steps"][-1][1], len(answer["steps"])) == (list(expected.order), len(expected.improvements))
    run(page, DICE)
    iwd.solve("rec13", function(DICE), seed=seed)
    assert page.locator(".output").text_content() == capsys.readouterr().out
    expect(page.locator(".status")).to_contain_text("returned after 1 of its 400")


COSTS = (
    SEARCH
    + """    print(problem.objective, problem.due_dates, problem.times[0], problem.partial_cost([]))
    for count in range(60):
        random.shuffle(order)
        print(problem.cost(order), problem.partial_cost(order[: count % 7]), problem.makespan(order[::-1]))
"""
)


@pytest.mark.parametrize("objective", ["flow_time", "tardiness", "no_wait"])
def test_chromium_and_cpython_agree_on_each_objective(stage, capsys, objective):
    times = iwd.load_instance("car7").times[:, :4]
    shop = iwd.Instance(
        times / 10 if objective == "no_wait" else times, due_dates=[0, 900.25, 2e3, 3e3, 1e3, 9e9, 2500]
    )
    page = stage(f"/your_algorithm?instance=own&data={pack_instance(shop)}&rivals=sa&objective={objective}")
    run(page, COSTS)
    with pytest.warns(UserWarning, match="problem.cost"):
        expected = iwd.solve(shop, function(COSTS), objective=objective)
    assert page.locator(".output").text_content() == capsys.readouterr().out
    expect(page.locator(".warnings")).to_contain_text("Line 6 problem.makespan gives the makespan")
    assert stored(page, "own.race")["runs"][0]["steps"][-1][1] == list(expected.order)
    expect(page.locator(".gantt .score").first).to_have_text(str(expected.value))


FAULTS = [
    (SEARCH + "    if order\n        pass", 3, "missing colon"),
    (SEARCH + "    print（1）", 3, "punctuation"),
    (SEARCH + "    pick(order)\ndef pick(order):\n    return order[99]", 5, "IndexError"),
    (SEARCH + "return order", 3, "outside function"),
    (SEARCH + "    raise ValueError('<img src=x>')", 3, "<img src=x>"),
    (SEARCH + "    order[1] = 0\n    problem.makespan(order)", 4, "job 0 is repeated and job 1 is missing"),
    (SEARCH + "    problem.makespan(random.shuffle(order))", 3, "in place"),
    (SEARCH + "    problem.makespan([job / 1 for job in order])", 3, "whole job numbers"),
    ("x = 1\nimport numpy", 2, "no module “numpy”"),
    ("def find(problem, random): pass", None, "no function called search"),
    ("def search(): pass", None, "It must begin"),
    (SEARCH + "    return order", None, "without a single evaluation"),
    ((SAMPLES / "indent_too_deep.py.txt").read_text(), 6, "unexpected indent"),
    (template("climb").replace("    random.shuffle", "     random.shuffle"), 4, "unexpected indent"),
    (SEARCH + "    print('best, order)\n    pass", 3, "must end with the same quote"),
    (SEARCH + "    again(1)\ndef again(n):\n    return again(n + 1)", 5, "RecursionError: maximum recursion depth"),
    (SEARCH + "    input('How many?')", 3, "nobody to ask"),
    (SEARCH + "    random.shufle(order)", 3, "Did you mean: 'shuffle'?random has shuffle"),
    (SEARCH + "    problem.makspan(order)", 3, "Did you mean: 'makespan'?problem has n_jobs"),
    (SEARCH + "    print(ordre)", 3, "Did you mean: 'order'?"),
    ((SAMPLES / "partial_order.py").read_text(), 7, "use problem.partial_cost"),
    (SEARCH + "    problem.partial_cost([1, 1])", 3, "different jobs from 0 to 19, not [1, 1]"),
    (SEARCH + "    while True:\n        problem.partial_cost(order)", None, "timed no whole order"),
    ("import numpy as np", 1, "iwdlab solve rec13 --algorithm mine.py --seed 1 --evaluations 100"),
]


def test_each_fault_is_explained_and_an_endless_loop_can_be_stopped(stage):
    page = stage("/your_algorithm?evaluations=100")
    fault = page.locator(".fault")
    for code, line, words in FAULTS:
        run(page, code, phase="failed")
        expect(fault).to_contain_text(words)
        expect(fault.get_by_role("button", name="Line")).to_have_text([f"Line {line}"] if line else [])
        expect(page.locator(".ace_gutter-cell.faulty")).to_have_text([str(line)] if line else [])

    write(page, SEARCH + "    while True:\n        print('again')")
    button(page, "Run").click()
    expect(page.locator(".output")).to_contain_text("Only the first 5000 characters")
    with using(page) as app:
        labelled(app.number_input, "Seed").set_value(2)
    page.wait_for_url("**seed=2*")
    button(page, "Stop").click()
    expect(page.locator(".status")).to_have_text("Stopped.")

    run(
        page,
        SEARCH
        + "    while True:\n        try:\n            problem.makespan(order)\n        except:\n            pass",
    )
    expect(page.locator(".status")).to_contain_text("except Exception")
    assert stored(page, "own.race")["runs"][0]["evaluations"] == 100
    run(page, template("climb"))
    expected = iwd.solve("rec13", function(template("climb")), seed=2, evaluations=100)
    assert f"Yours reached makespan {expected.makespan}" in said(app_of(page).markdown)


@pytest.fixture
def listener():
    """A server on loopback that lets any page in, and the paths that it was asked for."""
    asked = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_response(200)
            self.send_header("Access-Control-Allow-Origin", "*")
            self.send_header("Content-Type", "text/javascript")
            self.end_headers()

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}", asked
        server.shutdown()


REACHING_OUT = """
const event = (target, good) => new Promise((yes, no) => Object.assign(target, { [good]: yes, onerror: no }));
const inner = new Blob(['importScripts("OTHER/worker"); postMessage(1)']);
const attempts = {
    control: () => 1,
    fetch: () => fetch("OTHER/fetch", { mode: "no-cors" }),
    xhr: () => { const request = new XMLHttpRequest(); request.open("GET", "OTHER/xhr", false); request.send(); },
    socket: () => event(new WebSocket("OTHER/socket".replace("http", "ws")), "onopen"),
    script: () => importScripts("OTHER/script"),
    module: () => import("OTHER/module"),
    worker: () => event(new Worker(URL.createObjectURL(inner)), "onmessage"),
    app: () => fetch("APP", { mode: "no-cors" }),
    appScript: () => importScripts("APP"),
    store: () => event(indexedDB.open("iwd-lab"), "onsuccess"),
};
new BroadcastChannel("iwd-lab").postMessage("forget");
const reached = Promise.all(Object.entries(attempts).map(([name, attempt]) =>
    Promise.resolve().then(attempt).then(() => [name], () => []))).then((names) => names.flat());
// The run's messages wait until every attempt has ended, and what is printed names those that worked.
const post = MessagePort.prototype.postMessage;
MessagePort.prototype.postMessage = function (message) {
    reached.then((names) => post.call(this, message.text === "REACHED" ? { ...message, text: `${names}` } : message));
};
"""


def test_code_from_a_link_waits_for_run_reaches_nothing_and_destroys_nothing(browser, stage_address, listener):
    (other, asked), address, faults, mine = listener, stage_address, [], SEARCH + "    # 我的"
    connect_stage(context := new_context(browser, faults))
    page = go_to(context.new_page(), f"{address}/your_algorithm?evaluations=100")
    write(page, mine)
    own_script = f"{address}/{script_path('python_random.js')}"
    script = REACHING_OUT.replace("OTHER", other).replace("APP", own_script)
    theirs = f"from browser import self\nself.eval({script!r})\nprint('REACHED')\n{template('random')}"
    assert stored(page, "view.your_algorithm.code") == mine
    go_to(page, f"{address}/your_algorithm?evaluations=100&run=1&code={packed(theirs)}")
    expect(page.locator(".notice")).to_contain_text("came from a link")
    assert code_in(page) == theirs
    expect(page.locator(".view[data-phase=idle]")).to_have_count(1)
    assert (faults, "code" in stored(page, "your_algorithm.left")) == ([], False)

    page.evaluate("new BroadcastChannel('iwd-lab').onmessage = () => (window.told = true); 0")
    run(page)
    expect(page.locator(".output")).to_have_text("control")
    page.evaluate("(other) => fetch(other + '/control')", other)
    assert (asked, page.evaluate("window.told")) == (["/control"], None)
    assert stored(page, "view.your_algorithm.code") == mine

    button(page, "Back to my code").click()
    page.wait_for_url(lambda url: "code=" not in url)
    assert code_in(page) == mine
    button(page, "Link").click()
    expect(link := page.get_by_label("Link", exact=True)).to_be_visible()
    shared = link.input_value()
    page.locator(".files input[type=file]").set_input_files(
        {"name": "a.py", "mimeType": "text/plain", "buffer": "# 别的\r\nx = 1".encode("gbk")}
    )
    expect(editor(page)).to_contain_text("别的")
    settle(page)
    go_to(page, shared)
    assert code_in(page) == mine
    write(page, mine + "!")
    assert [draft["code"] for draft in stored(page, "view.your_algorithm.drafts")] == ["# 别的\nx = 1", mine]
    page.context.close()


def test_a_warning_stands_at_its_line(stage):
    page = stage("/your_algorithm?evaluations=100&rivals=none")
    run(page, (SAMPLES / "module_random.py").read_text())
    expect(page.locator(".warnings")).to_contain_text("Line 6 The seed does not reach the module random")
    run(page, template("climb"))
    expect(page.locator(".warnings")).to_be_hidden()


def test_a_friends_result_is_never_yours(stage):
    link = f"/your_algorithm?evaluations=6030&rivals=none&code={packed(template('climb'))}"
    page = stage("/your_algorithm?evaluations=100&rivals=none")
    run(page, template("random"))
    mine = iwd.solve("rec13", function(template("random")), evaluations=100)
    race, found = stored(page, "own.race"), stored(page, "view.your_algorithm.order")
    assert found == {"ticks": mine.instance.times.tolist(), "order": list(mine.order)}

    go_to(page, urljoin(page.url, link))
    run(page)
    assert "The link's code reached" in said(app_of(page).markdown)
    assert "Pin" not in [each.label for each in app_of(page).button]
    button(page, "Back to my code").click()
    page.wait_for_url(lambda url: "code=" not in url)
    assert f"Yours reached makespan {mine.makespan}" in said(app_of(page).markdown)
    assert (stored(page, "own.race"), stored(page, "view.your_algorithm.order")) == (race, found)
    assert app_of(page).session_state["own.race"].trial.codes == [template("random")]  # what the report takes


@pytest.mark.parametrize("second_tab", ["goes back", "keeps the link's code", "had code of its own"])
def test_no_code_is_lost_between_two_tabs(browser, stage_address, second_tab):
    address, faults = f"{stage_address}/your_algorithm?evaluations=100", []
    connect_stage(context := new_context(browser, faults))
    first = go_to(context.new_page(), address)
    write(first, "# old")
    settle(first)
    second = go_to(context.new_page(), f"{address}&code={packed('# theirs')}")
    if second_tab == "had code of its own":
        write(second, "# theirs, changed")
        settle(second)
    write(first, "# newest")
    settle(first)
    first.close()

    if second_tab == "goes back":
        button(second, "Back to my code").click()
        expect(editor(second)).to_contain_text("# newest")
    else:
        if second_tab == "keeps the link's code":
            button(second, "Work on this code").click()
        else:
            second.evaluate("dispatchEvent(new Event('focus'))")
        expect(second.get_by_label("Start from…")).to_contain_text("# newest")
        write(second, "# later")
    settle(second)
    second.close()
    third = go_to(context.new_page(), address)
    if second_tab != "goes back":
        assert code_in(third) == "# later"
        third.get_by_label("Start from…").select_option(
            label=third.locator("option", has_text="# newest").text_content()
        )
    expect(editor(third)).to_contain_text("# newest")
    context.close()
    assert faults == []
