"""What the server does all the time, whoever visits: it frees the memory and the files of tabs that have closed."""

import asyncio
import gc
import logging
import time
from collections.abc import Callable

import streamlit as st

from iwdcore._optional import unofficial
from iwdcore.ui.frame.server._capacity import TurnAwayWhenFull

UNOFFICIAL = "iwdcore.ui.frame.unofficial"
_LOG = logging.getLogger(__name__)


async def repeat(chore: Callable[[], object], seconds: float) -> None:
    """A chore that fails is tried again. The same fault is logged once."""
    logged = None
    while True:
        await asyncio.sleep(seconds)
        try:
            chore()
        except Exception as error:
            if repr(error) != logged:
                _LOG.exception("A chore failed, so memory may be freed later than usual. The app goes on.")
            logged = repr(error)


class _Collector:
    """A collection holds up every visitor, so Python's own are made rare and these take their place."""

    def __init__(self) -> None:
        gc.set_threshold(1_000_000, 20, 20)  # more than a whole class leaves in one burst
        self._work = time.process_time()
        self._closed_tabs = 0

    def when_quiet(self) -> None:
        """Call it each second. It waits for one in which the server had little to do."""
        before, self._work = self._work, time.process_time()
        if gc.get_count()[0] > 30_000 and self._work - before < 0.2:
            gc.collect(1)

    def after_closed_tabs(self) -> None:
        """When a tab closes, Streamlit lets go of old sessions. They refer to themselves, so only this frees them."""
        before, self._closed_tabs = self._closed_tabs, TurnAwayWhenFull.closed_tabs
        if self._closed_tabs != before:
            gc.collect()


def start_chores() -> list[asyncio.Task[None]]:
    collector, kept_for = _Collector(), st.get_option("server.disconnectedSessionTTL")
    chores = [repeat(collector.when_quiet, 1), repeat(collector.after_closed_tabs, max(kept_for / 4, 1))]
    if sessions := unofficial(UNOFFICIAL, "_ended_sessions"):
        chores.append(repeat(sessions.free_ended_sessions, max(kept_for / 8, 0.25)))
    return list(map(asyncio.create_task, chores))
