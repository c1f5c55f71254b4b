"""A lecturer and three students go through a class."""

import io
import re
import time

import openpyxl
import pytest
import zxingcpp
from PIL import Image
from playwright.sync_api import expect

import iwdcore as iwd
from iwdcore.classroom._actions import remove
from iwdcore.classroom._challenge import start_challenge
from iwdcore.classroom._file import database_path
from iwdcore.classroom._rooms import open_room, rooms, students
from iwdcore.classroom._sets import marked_sets, move_closing, open_set
from iwdcore.classroom._votes import live_vote, show_vote, start_vote
from iwdcore.lessons._ladder import template
from iwdcore.problem._generate import with_due_dates
from iwdcore.problem._objectives import objective_value
from iwdcore.ui.frame.base._assets import script_path
from iwdcore.ui.frame.base._views import instance_data
from tests.classroom.helpers import WORDING, new_set, seat, undo_last
from tests.ui.classroom.test_page import post
from tests.ui.harness import KEY, PHONE, STREAMLIT, button, follow, go_to, new_context, reload, serve, settle
from tests.ui.lab.race import download
from tests.ui.your_algorithm.test_browser import function, run

PEOPLE = [("Student One", "001", "<i>drop</i>"), ("=Student Two", "002", "ripple"), ("学生三", "001", "水滴")]
# Students ask what is new three times as often.
EAGER = "{ const wait = setTimeout; setTimeout = (act, ms, ...more) => wait(act, ms === 2000 ? 700 : ms, ...more); }"


def section(lecturer, name):
    lecturer.get_by_role("radio", name=name, exact=True).click()
    settle(lecturer)


def join_as(page, person, reply="You are in."):
    for label, typed in zip(("Name", "Student number", "Nickname"), person, strict=True):
        page.get_by_label(label, exact=True).fill(typed)
    button(page, "Join").click()
    expect(page.get_by_text(reply)).to_be_visible()


def hand_in(student, topic, typed):
    form = student.locator(f"[data-topic={topic}] form").first
    form.get_by_role("textbox").fill(str(typed))
    form.get_by_role("button").click()
    return form


def test_a_class_from_joining_to_marks(visit, stage, address):
    lecturer = visit(f"/classroom?key={KEY}")
    assert "key" not in lecturer.url
    if rooms():
        lecturer.get_by_role("button", name="New room").click()
    lecturer.get_by_role("textbox", name="Room name").fill("Tuesday")
    button(lecturer, "Open the room").click()
    expect(lecturer.get_by_test_id("stAlert")).to_contain_text("--host 0.0.0.0")
    (code,) = zxingcpp.read_barcodes(Image.open(io.BytesIO(lecturer.locator(".join-qr").screenshot())))
    assert code.text == f"{address}/classroom?room={lecturer.locator('.code').inner_text()}"

    # The stage is a second server of the same rooms, and shows the room as the menu does.
    path, options = code.text.removeprefix(address), {"viewport": PHONE, "script": EAGER}
    one, two, three = seats = [show(path, **options) for show in (visit, visit, stage)]
    for page, person in zip(seats, PEOPLE, strict=True):
        join_as(page, person)
    expect(three.get_by_text("more than one seat")).to_be_visible()
    expect(lecturer.get_by_text("Joined so far: 3")).to_be_visible()

    follow(lecturer, "Flow shop")
    lecturer.get_by_role("button", name="Put it to Tuesday").first.click()
    for page, option in zip(seats, ("They are equal", "They are equal", "Over ten hours"), strict=True):
        page.get_by_role("button", name=option).click()
    expect(lecturer.get_by_text("3 of 3 have voted")).to_be_visible()
    expect(lecturer.locator(".vote-bars")).to_have_count(0)
    lecturer.get_by_role("button", name="Discuss, then vote again").click()
    for page in seats:
        page.get_by_text("Vote again, after discussing it").wait_for()
        page.get_by_role("button", name="Over ten hours").click()
        expect(page.get_by_text("Your vote for C is counted")).to_be_visible()
    lecturer.get_by_role("button", name="Show the result").click()
    expect(lecturer.locator(".vote-bars")).to_contain_text(re.compile("2 · 67% before.*1 · 33% before3 · 100% after"))
    expect(one.get_by_role("button", name="Over ten hours")).to_contain_text("3 · 100%")
    lecturer.get_by_role("button", name="End the vote").click()

    follow(lecturer, "Classroom")
    section(lecturer, "Marked sets")
    lecturer.get_by_role("combobox", name="Topics").click()
    lecturer.get_by_role("option", name=re.compile("makespan", re.IGNORECASE)).click()
    lecturer.keyboard.press("Escape")
    lecturer.get_by_label(re.compile("^Points")).fill("5")
    button(lecturer, "Open the set").click()
    expect(lecturer.get_by_text("0 of 2 have begun")).to_be_visible()
    room = rooms()[0]
    (marked,) = marked_sets(room.id)
    right = {each.name: str(marked.question(each, "makespan").answers[0]) for each in students(room.id)}
    expect(hand_in(one, "makespan", right["Student One"])).to_contain_text("✓")
    expect(hand_in(two, "makespan", 999)).to_contain_text("Tries left: 2")

    two.context.set_offline(True)
    expect(hand_in(two, "makespan", right["=Student Two"])).to_contain_text("did not confirm")
    two.context.set_offline(False)
    two.reload()
    two.locator("[data-topic=makespan]").get_by_role("button").click()  # what was typed is still there
    expect(two.get_by_text("5 of 5 points")).to_be_visible()
    expect(hand_in(three, "makespan", 999)).to_contain_text("✗")
    expect(three.get_by_text("Worked solution")).to_have_count(0)

    section(lecturer, "Challenge")
    button(lecturer, "Start a challenge").click()
    best = iwd.solve("car6", "exact")
    for job in best.order:
        three.get_by_role("button", name=f"J{job + 1},").press("End")
    for page in (one, three):
        button(page, "Hand in this order").click()
    in_turn = iwd.makespan("car6", range(8))
    expect(lecturer.locator(".result-table tbody tr")).to_have_text([f"1水滴{best.makespan}", f"2<i>drop</i>{in_turn}"])
    expect(one.locator(".board tbody tr")).to_have_count(2)
    assert one.evaluate("document.documentElement.scrollWidth <= innerWidth")

    reload(lecturer)
    section(lecturer, "Marked sets")
    lecturer.get_by_role("button", name="Close now").click()
    button(lecturer, "Confirm").click()
    expect(three.get_by_text(f"Answer: {right['学生三']}")).to_be_visible()
    settle(lecturer)
    book = openpyxl.load_workbook(io.BytesIO(download(lecturer, "Marks (xlsx)").path().read_bytes()))
    assert [[cell or 0 for cell in row] for row in book["Marks"].iter_rows(min_row=2, values_only=True)] == [
        ["001", "Student One", "Number used twice", "<i>drop</i>, 水滴", 5, best.makespan],
        ["002", "=Student Two", 0, "ripple", 5, 0],
    ]


def open_phone(browser, address, path, faults, **options):
    page = new_context(browser, faults, **{"viewport": PHONE, "script": EAGER} | options).new_page()
    page.goto(address + path)
    return page


@pytest.fixture
def phone(browser, address):
    """Opens a path in a browser profile of its own."""
    faults, pages = [], []
    yield lambda path, **options: pages.append(open_phone(browser, address, path, faults, **options)) or pages[-1]
    for page in pages:
        page.context.close()
    assert faults == []


def test_the_rooms_own_page_is_small_and_opens_no_session(phone, address):
    room, page, sockets = open_room("Small"), phone("/_stcore/health", locale="zh-CN"), []
    page.on("websocket", sockets.append)
    page.goto(f"{address}/classroom?room={room.code}")
    expect(page.get_by_label("课堂码", exact=True)).to_have_value(room.code)
    sizes = page.evaluate("performance.getEntries().flatMap((each) => each.transferSize ?? [])")
    assert (sum(sizes) <= 150_000, 5 < len(sizes) <= 25, sockets) == (True, True, []), sizes
    button(page, "EN").click()
    expect(page.get_by_label("Room code")).to_have_value(room.code)


def test_a_tardiness_challenge_goes_through_ones_own_algorithm_under_a_sub_path(browser):
    room, faults = open_room("Late"), []
    start_challenge(room.id, shop := with_due_dates(iwd.load_instance("car6"), 1), "tardiness")
    command = [*STREAMLIT[:-1], "--server.baseUrlPath=class/iwd", STREAMLIT[-1]]
    with serve(command) as (server, _):
        page = open_phone(browser, server, f"/class/iwd/classroom?room={room.code}", faults)
        with page.context:
            asked = []
            page.on("request", lambda request: asked.append(request.url))
            sizes = page.evaluate("performance.getEntries().flatMap((each) => each.transferSize ?? [])")
            assert (sum(sizes) <= 150_000, len(sizes) <= 25) == (True, True), sizes
            join_as(page, PEOPLE[0], "Find the order with the lowest total tardiness")
            expect(page.get_by_text("The due dates are generated")).to_be_visible()
            in_turn = objective_value(shop, range(8), "tardiness")
            expect(page.get_by_role("status", name="Total tardiness")).to_have_text(str(in_turn))
            page.get_by_role("link", name="Run your own algorithm").click()
            settle(page)
            run(page)
            page.go_back()
            button(page, "Take my algorithm's order").click()
            button(page, "Hand in this order").click()
            found = iwd.solve(shop, function(template("random")), objective="tardiness").value
            expect(page.locator(".board tr")).to_have_text(["PlaceNicknameTotal tardiness", f"1<i>drop</i>{found}"])
            page.get_by_role("link", name="I am the lecturer").click()
            expect(page.get_by_label("Lecturer's key")).to_be_visible()
    assert [url for url in asked if url.startswith("http") and not url.startswith(f"{server}/class/iwd/")] == []
    assert faults == []


def test_a_browser_keeps_its_seat_through_every_mishap(phone, address):
    room = open_room("Mishaps")
    page = phone(f"/classroom?room={room.code}")
    earlier = page.context.new_page()
    earlier.goto(f"{address}/classroom?room={room.code}")
    expect(button(earlier, "Join")).to_be_visible()

    def lose_reply(route):
        action = route.request.url.rpartition("/_class/")[2]
        post(action, route.request.post_data_json)  # so that not even a cookie arrives
        route.abort()

    page.route("**/_class/join", lose_reply, times=1)
    join_as(page, PEOPLE[0], "did not confirm")
    join_as(page, PEOPLE[0])
    join_as(earlier, ("Student One", "001", "another"))
    (student,) = students(room.id)

    remove("students", student.id)
    expect(page.get_by_text("not open to you just now")).to_be_visible()
    undo_last(room)
    expect(page.get_by_text("You are in.")).to_be_visible()
    earlier.close()

    away = database_path().rename(database_path().with_name("away"))
    try:
        expect(page.get_by_text("missing or empty")).to_be_visible()
        page.reload()
        expect(page.get_by_text("missing or empty")).to_be_visible()
    finally:
        away.rename(database_path())
    expect(page.get_by_text("You are in.")).to_be_visible()

    for kind in ("indexeddb", "cookies"):  # the first is what Safari does after a week
        settle(page)
        page.goto(f"{address}/_stcore/health")
        tools = page.context.new_cdp_session(page)
        tools.send("Storage.clearDataForOrigin", {"origin": address, "storageTypes": kind})
        page.goto(f"{address}/classroom")
        expect(page.get_by_text("You are in.")).to_be_visible()

    page.get_by_text("My seat").click()
    code, other = page.locator(".recovery").inner_text(), phone("/classroom")
    other.get_by_text("I joined before").click()
    other.get_by_label("Recovery code").fill(code)
    button(other, "Get my seat back").click()
    expect(other.get_by_text("Student One · 001")).to_be_visible()
    page.on("dialog", lambda dialog: dialog.accept())
    button(page, "Sign out on this device").click()
    expect(button(page, "Join")).to_be_visible()
    page.reload()
    expect(button(page, "Join")).to_be_visible()
    assert (page.get_by_text("Back to").count(), len(students(room.id))) == (0, 1)


def test_drafts_new_numbers_and_a_long_order_on_a_phone(phone, address):
    room = open_room("Phone")
    page = phone(f"/classroom?room={room.code}")
    join_as(page, PEOPLE[0])
    start_vote(room.id, "a", WORDING)
    show_vote(live_vote(room.id).id)
    expect(page.get_by_role("button", name="That")).to_be_disabled()
    undo_last(room)
    page.get_by_role("button", name="That").click()
    expect(page.get_by_text("Your vote for B is counted")).to_be_visible()
    marked, instance = new_set(room, {"makespan": 2}), iwd.load_instance("ta061")
    start_challenge(room.id, instance)
    box = page.locator("[data-topic=makespan]").get_by_role("textbox")
    box.fill("123")
    move_closing(marked, None)
    expect(page.get_by_text("You typed “123” but did not hand it in")).to_be_visible()
    undo_last(room)
    expect(page.get_by_text("has new numbers")).to_be_visible()
    expect(box).to_have_value("")
    expect(hand_in(page, "makespan", marked.question(students(room.id)[0], "makespan").answers[0])).to_contain_text("✓")

    expect(page.locator(".job")).to_have_count(100)
    assert page.locator(".jobs").evaluate("list => list.scrollHeight <= list.clientHeight")
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    found = {"ticks": instance_data(instance)["ticks"], "order": list(range(100))[::-1]}
    with page.context.new_page() as other:
        go_to(other, f"{address}/classroom")
        keeping = 'async ([path, found]) => (await import(path)).remember("your_algorithm.order", found)'
        other.evaluate(keeping, [f"{address}/{script_path('store.js')}", found])
        settle(other)
    page.evaluate("dispatchEvent(new Event('focus'))")
    button(page, "Take my algorithm's order").click()
    button(page, "Hand in this order").click()
    expect(page.get_by_text(f"timed it at {iwd.makespan(instance, found['order'])}")).to_be_visible()


def test_a_lecturer_removes_undoes_backs_up_and_restores(visit, address):
    room = open_room("Safety")
    seat(room, "Ann")
    open_set(room.id, "Soon", {"makespan": 1}, 1, time.time() + 3600)
    lecturer = visit(f"/classroom?key={KEY}")
    lecturer.goto(f"{address}/classroom?lang=en")  # a bare address still leads the lecturer to their page
    section(lecturer, "Marked sets")
    expect(button(lecturer, "Close now")).to_be_visible()
    move_closing(marked_sets(room.id)[0], time.time() + 1)
    expect(lecturer.get_by_text(re.compile("^Closed 2"))).to_be_visible()

    section(lecturer, "Undo and backups")
    backup = download(lecturer, "Download a backup").path()
    section(lecturer, "Students and marks")
    lecturer.get_by_role("combobox", name="Choose a seat").click()
    lecturer.get_by_role("option", name="Ann").click()
    settle(lecturer)
    lecturer.get_by_role("button", name="Remove").click()
    button(lecturer, "Confirm").click()
    expect(lecturer.get_by_text("Joined so far: 0")).to_be_visible()
    settle(lecturer)
    lecturer.get_by_role("button", name=re.compile("Undo$")).click()
    expect(lecturer.get_by_text("Joined so far: 1")).to_be_visible()

    seat(room, "Bob")
    section(lecturer, "Undo and backups")
    lecturer.locator("input[type=file]").set_input_files(backup)
    button(lecturer, "Restore").click()
    expect(lecturer.get_by_text("The backup is restored")).to_be_visible()
    assert [each.name for each in students(room.id)] == ["Ann"]
