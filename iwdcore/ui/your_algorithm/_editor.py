"""The server's side of the workbench: it hands out jobs, checks the answers, runs the rivals and keeps the outcomes.

For other pages, `st.session_state["your_algorithm.result"]` is the `Result` of the visitor's last race, with its
order checked and timed here. It is missing until this page has shown a race in the session.
"""

from functools import partial
from typing import Any

import streamlit as st

from iwdcore._errors import InputError, refusal
from iwdcore.lessons import _ladder as ladder
from iwdcore.ui.frame.base._language import lang, t
from iwdcore.ui.frame.base._views import mount
from iwdcore.ui.frame.server._work_queue import begin_work, cancel_work, finish_work, is_working
from iwdcore.ui.frame.state._store import UNSOUND, keep, list_of, one_of
from iwdcore.ui.your_algorithm._outcome import Outcome, outcome_from_json
from iwdcore.ui.your_algorithm._packages import package_paths
from iwdcore.ui.your_algorithm._setup import LINKED, Setup
from iwdcore.ui.your_algorithm._trial import KINDS, MAX_CODE, check_code

RESULT = "your_algorithm.result"
PINNED, PASSED, SHOWN = "own.pinned", "own.passed", "own.shown"
_VIEW, _JOB, _HEARD = "own.bench", "own.job", "own.heard"
_TEXTS = [
    "errors.order",
    *("your_algorithm.bench", "your_algorithm.status", "your_algorithm.fault", "your_algorithm.hint"),
    *("your_algorithm.pinned", "your_algorithm.long_code"),
]


def outcome_of(kind: str) -> Outcome | None:
    return st.session_state.get(f"own.{kind}")


def _stored_outcome(kind: str, data: Any) -> Outcome:
    one_of([kind])(data["trial"]["kind"])
    return outcome_from_json(data)


def keep_work() -> None:
    keep(PINNED, check_code)
    keep(PASSED, list_of(one_of(ladder.RUNGS)))
    keep(SHOWN, one_of(KINDS))
    for kind in KINDS:
        keep(f"own.{kind}", partial(_stored_outcome, kind), lambda outcome: outcome.saved)


def is_overtaken() -> bool:
    """Whether the visitor has asked for runs that have not come back."""
    return bool(st.session_state.get(_JOB))


def _hand_out(ask: Any, setup: Setup) -> None:
    job = st.session_state[_JOB] = {"id": str(ask["id"])[:40]}  # with no more, it tells the view of a refusal
    codes = dict.fromkeys([check_code(ask["code"]), *filter(None, [st.session_state.get(PINNED)])])
    job |= setup.trial(one_of(KINDS)(ask["kind"]), list(codes)).job()


def _accept(answer: Any) -> None:
    try:
        outcome = outcome_from_json(answer)
    except InputError as error:
        raise refusal("your_algorithm.refused", reason=error.args[0]) from None
    kind = outcome.trial.kind
    cancel_work(f"own.{kind}")
    st.session_state.update({f"own.{kind}": outcome, SHOWN: kind, _JOB: None})


def listen(setup: Setup) -> None:
    """Act on what the view has said. It says it as a state, which no rerun can swallow, so each is heard once."""
    said = st.session_state.get(_VIEW) or {}
    if (linked := st.session_state.get(LINKED)) and linked["id"] == said.get("left"):
        st.session_state[LINKED] = None
    message = said.get("message")
    if not isinstance(message, dict) or message.get("serial") == st.session_state.get(_HEARD):
        return
    try:
        if "ask" in message:
            _hand_out(message["ask"], setup)
        else:
            _accept(message["answer"])
    except UNSOUND as error:
        st.session_state[_HEARD] = message.get("serial")
        raise (error if isinstance(error, InputError) else refusal("your_algorithm.unsound")) from None
    st.session_state[_HEARD] = message.get("serial")


def show_editor(setup: Setup) -> None:
    linked = st.session_state.get(LINKED)
    data = {
        "paths": package_paths(),
        "templates": [
            {"label": t(f"your_algorithm.template.{name}"), "code": ladder.template(name, lang())}
            for name in ladder.TEMPLATES
        ],
        "mostCode": MAX_CODE,
        "linkable": setup.fits_a_link(),
        "linked": linked and {"id": linked["id"], "code": linked["code"]},
        "pinned": st.session_state.get(PINNED),
        "job": st.session_state.get(_JOB),
    }
    mount("bench", data, key=_VIEW, texts=_TEXTS, on={"message": lambda: None, "left": lambda: None})


def _run_rivals(kind: str, outcome: Outcome) -> None:
    key, tasks = f"own.{kind}", outcome.trial.rival_tasks
    if not is_working(key):
        begin_work(key, tasks, record=kind == "race")
    try:
        batch = finish_work(key)
    except InputError:
        st.session_state[key] = None  # or every rerun would meet the same refusal
        raise
    if batch and batch.done:
        outcome.add_rivals(list(batch.results().values()))
    else:
        st.session_state[key] = None
        raise refusal("your_algorithm.rivals_stopped")


def finish_outcomes() -> None:
    """Run the rivals of a fresh or restored outcome, and note what it has won."""
    for kind in KINDS:
        if (outcome := outcome_of(kind)) and outcome.rivals is None:
            _run_rivals(kind, outcome)
    if race := outcome_of("race"):
        st.session_state[RESULT] = race.own[0]
    if (test := outcome_of("test")) and test.trial.is_for_ladder:
        won = {*st.session_state.get(PASSED, []), *(each.baseline for each in test.tests if each.finding == "better")}
        st.session_state[PASSED] = [rung for rung in ladder.RUNGS if rung in won]
