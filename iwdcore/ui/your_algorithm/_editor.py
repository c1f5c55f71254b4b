"""The server's side of the workbench: it hands out jobs, checks the answers, runs the rivals and keeps the outcomes.

The outcomes of a link's code stand apart from the visitor's own. They are not stored, win no task and enter no report,
and they go when the link's code does.
"""

from functools import partial
from itertools import product
from typing import Any

import streamlit as st

from iwdcore._errors import InputError, refusal
from iwdcore.exports._own_record import KINDS
from iwdcore.lessons import _ladder as ladder
from iwdcore.solvers._own_check import MAX_CODE
from iwdcore.solvers._result import Result
from iwdcore.ui.frame.base._language import lang, t
from iwdcore.ui.frame.base._views import mount
from iwdcore.ui.frame.server._work_queue import begin_work, cancel_work, finish_work, is_working
from iwdcore.ui.frame.state._store import UNSOUND, keep, list_of, one_of
from iwdcore.ui.frame.widgets._objective import shop_data
from iwdcore.ui.your_algorithm._outcome import Outcome, outcome_from_json
from iwdcore.ui.your_algorithm._packages import package_paths
from iwdcore.ui.your_algorithm._setup import LINKED, Setup
from iwdcore.ui.your_algorithm._trial import check_code

PINNED, PASSED, SHOWN = "own.pinned", "own.passed", "own.shown"
_VIEW, _JOB, _HEARD, _LINK_ID = "own.bench", "own.job", "own.heard", "own.linked.id"
_TEXTS = [
    "errors.order",
    *("your_algorithm.bench", "your_algorithm.status", "your_algorithm.fault", "your_algorithm.hint"),
    *("your_algorithm.pinned", "your_algorithm.long_code", "your_algorithm.warning"),
]


def _key(kind: str, linked: bool) -> str:
    return f"own.linked.{kind}" if linked else f"own.{kind}"


def outcome_of(kind: str, linked: bool = False) -> Outcome | None:
    return st.session_state.get(_key(kind, linked))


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
    job |= setup.trial(one_of(KINDS)(ask["kind"]), list(codes), ask.get("linked") is True).job()


def _accept(answer: Any) -> None:
    try:
        outcome = outcome_from_json(answer)
    except InputError as error:
        raise refusal("your_algorithm.refused", reason=error.args[0]) from None
    kind = outcome.trial.kind
    if outcome.trial.linked and not st.session_state.get(LINKED):
        st.session_state[_JOB] = None
        return
    cancel_work(key := _key(kind, outcome.trial.linked))
    st.session_state.update({key: outcome, SHOWN: kind, _JOB: None})


def _follow_link(left: object) -> None:
    """`left` is the id of the link whose code the visitor has kept or left."""
    linked = st.session_state.get(LINKED)
    if linked and linked["id"] == left:
        linked = st.session_state[LINKED] = None
    if st.session_state.get(_LINK_ID) != (link_id := linked and linked["id"]):
        st.session_state[_LINK_ID] = link_id
        if (st.session_state.get(_JOB) or {}).get("trial", {}).get("linked"):
            st.session_state[_JOB] = None
        for kind in KINDS:
            cancel_work(key := _key(kind, linked=True))
            st.session_state[key] = None


def listen(setup: Setup) -> None:
    """Act on what the view has said. It says it as a state, which no rerun can swallow, so each is heard once."""
    said = st.session_state.get(_VIEW) or {}
    _follow_link(said.get("left"))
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


def _found(result: Result) -> dict[str, Any]:
    """For a room's challenge, which knows its instance by the ticks."""
    return {"ticks": shop_data(result.instance, result.objective)["ticks"], "order": result.order}


def show_editor(setup: Setup) -> None:
    linked, race = st.session_state.get(LINKED), outcome_of("race")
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
        "found": race and _found(race.own[0]),
        "job": st.session_state.get(_JOB),
    }
    mount("bench", data, key=_VIEW, texts=_TEXTS, on={"message": lambda: None, "left": lambda: None})


def _run_rivals(kind: str, outcome: Outcome) -> None:
    key, tasks = _key(kind, outcome.trial.linked), outcome.trial.rival_tasks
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
    for kind, linked in product(KINDS, (False, True)):
        if (outcome := outcome_of(kind, linked)) and outcome.rivals is None:
            _run_rivals(kind, outcome)
    if (test := outcome_of("test")) and test.trial.is_for_ladder:
        won = {each.baseline for each in test.verdict.tests if each.finding == "better"}
        won.update(st.session_state.get(PASSED, []))
        st.session_state[PASSED] = [rung for rung in ladder.RUNGS if rung in won]
