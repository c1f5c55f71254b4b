"""A full lecture hall late in the term, on loopback: the phones idle, vote at once, and then the server is killed."""

import asyncio
import json
import os
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from time import perf_counter
from typing import Any
from urllib.parse import urlsplit

import psutil
from playwright.sync_api import sync_playwright

from benchmarks._measure import Figure, at_most
from benchmarks._server import APP
from iwdcore.classroom._database import writing
from iwdcore.classroom._key import lecturer_key
from iwdcore.classroom._rooms import Room, open_room, student_of
from iwdcore.classroom._seats import join
from iwdcore.classroom._sets import hand_in, marked_sets, open_set
from iwdcore.classroom._votes import live_vote, start_vote, turnout
from tests.ui.harness import PHONE, launch, new_context, open_page, serve, settle

STUDENTS = int(os.environ.get("IWDLAB_STUDENTS", "300"))  # fewer, to try the benchmark itself
_SETS = 12
_TOPICS = {"makespan": 2, "rov": 1, "errors": 3}
_POLL_SECONDS = 2  # as in student.js
_IDLE_SECONDS = 20
_OPEN_FILES = 256  # a Mac's soft limit
_LIMITED = () if sys.platform == "win32" else ("sh", "-c", f'ulimit -Sn {_OPEN_FILES} && exec "$@"', "sh")


class _Phone:
    """It keeps one connection open, as a browser does."""

    def __init__(self, token: str) -> None:
        self._token, self._seen, self._busy = token, None, asyncio.Lock()

    async def connect(self, address: str) -> None:
        parts = urlsplit(address)
        self._host = parts.netloc
        self._reader, self._writer = await asyncio.open_connection(parts.hostname, parts.port)

    async def ask(self, action: str, **values: object) -> Any:
        async with self._busy:
            body = json.dumps(values | {"seen": self._seen, "lang": "en"})
            head = f"POST /_class/{action} HTTP/1.1\r\nHost: {self._host}\r\nX-Seat: {self._token}"
            self._writer.write(f"{head}\r\nContent-Length: {len(body)}\r\n\r\n{body}".encode())
            head = (await self._reader.readuntil(b"\r\n\r\n")).decode().lower()
            reply = json.loads(await self._reader.readexactly(int(head.partition("content-length:")[2].split()[0])))
        self._seen = reply.get("seen", self._seen)
        return reply["result"]

    async def poll(self, after: float) -> None:
        await asyncio.sleep(after)
        try:
            while True:
                await self.ask("look")
                await asyncio.sleep(_POLL_SECONDS)
        finally:
            self._writer.close()


def _late_in_term(room: Room) -> list[str]:
    """Every student has answered every part of every set. Returns their tokens."""
    with writing():
        for number in range(1, _SETS + 1):
            open_set(room.id, f"Set {number}", _TOPICS, 3, time.time() + 3600)
        tokens = [join(room.code, "Student", str(number), str(number), "") for number in range(STUDENTS)]
        for student in filter(None, map(student_of, tokens)):
            for marked in marked_sets(room.id):
                for topic in _TOPICS:
                    for part, answer in enumerate(marked.question(student, topic).answers):
                        hand_in(student, marked.id, topic, part, str(answer))
    return tokens


async def _lecture(address: str, server: psutil.Process, room: Room, tokens: list[str]) -> tuple[float, float]:
    """The share of a core that the server takes while all idle, and the seconds until the last vote is confirmed."""
    phones = list(map(_Phone, tokens))
    for phone in phones:
        await phone.connect(address)
    polls = [asyncio.create_task(each.poll(place / len(phones) * _POLL_SECONDS)) for place, each in enumerate(phones)]
    await asyncio.sleep(3 * _POLL_SECONDS)
    before = sum(server.cpu_times()[:2])
    await asyncio.sleep(_IDLE_SECONDS)
    share = (sum(server.cpu_times()[:2]) - before) / _IDLE_SECONDS

    start_vote(room.id, "benchmark", {"en": ["Which?", "This", "That"]})
    vote = live_vote(room.id)
    assert vote
    await asyncio.sleep(2 * _POLL_SECONDS)  # every phone shows the question
    began = perf_counter()
    await asyncio.gather(*(each.ask("vote", vote=vote.id, choice=place % 2) for place, each in enumerate(phones)))
    confirmed = perf_counter() - began
    for poll in polls:
        if poll.done():
            poll.result()  # it has failed
        poll.cancel()
    return share, confirmed


def rooms() -> Iterator[Figure]:
    room = open_room("Benchmark")
    tokens = _late_in_term(room)
    with serve((*_LIMITED, *APP)) as (address, process), sync_playwright() as playwright:
        browser, server = launch(playwright), psutil.Process(process.pid)
        phone = new_context(browser, [], PHONE).new_page()
        phone.goto(f"{address}/classroom?room={room.code}")
        phone.get_by_label("Nickname").wait_for()
        sizes = phone.evaluate("performance.getEntries().flatMap((each) => each.transferSize ?? [])")
        phone.close()
        lecturer = open_page(browser, address, f"/classroom?key={lecturer_key()}", [])
        lecturer.get_by_role("radio", name="Students and marks").click()
        lecturer.get_by_text(f"Joined so far: {STUDENTS}").wait_for()
        settle(lecturer)
        with ThreadPoolExecutor() as thread:  # Playwright has this thread's event loop
            share, confirmed = thread.submit(asyncio.run, _lecture(address, server, room, tokens)).result()

    yield at_most("A phone reaches the join form", sum(sizes) / 1000, 150, " kB")
    yield at_most("…in", len(sizes), 25, " requests")
    what = f"{STUDENTS} phones idle in a room with {_SETS} sets answered, the marks on screen"
    yield at_most(what, 100 * share, 25, "% of a core", f"soft limit of {_OPEN_FILES} open files")
    yield at_most("All vote at once: the last is confirmed", confirmed, 3, " s")
    kept = turnout(vote) if (vote := live_vote(room.id)) else 0
    yield Figure("On disk after the server is killed", f"{kept} votes", str(STUDENTS), kept == STUDENTS)
