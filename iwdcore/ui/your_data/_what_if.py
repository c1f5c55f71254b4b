"""The what-if: its inputs, and the two solved sides."""

from decimal import Decimal
from typing import Any, NamedTuple

import streamlit as st

from iwdcore._errors import refusal
from iwdcore.lessons._what_if import quick_reference, quick_task
from iwdcore.problem import _edits
from iwdcore.problem._catalogue import Reference
from iwdcore.problem._instance import MAX_JOBS, MAX_MACHINES, Instance, Time
from iwdcore.problem._objectives import objective_label
from iwdcore.problem._schedule import schedule
from iwdcore.problem._typed_times import typed_job, typed_time
from iwdcore.solvers._result import Result
from iwdcore.solvers._textbook import rule_label, textbook
from iwdcore.ui.frame.base._language import lang, plain, t
from iwdcore.ui.frame.base._shared_cache import shared
from iwdcore.ui.frame.base._views import mount
from iwdcore.ui.frame.server._work_queue import run_now
from iwdcore.ui.frame.state import _inputs as inputs
from iwdcore.ui.frame.state._store import any_text, keep, one_of, whole_number
from iwdcore.ui.frame.widgets._objective import shop_data
from iwdcore.ui.frame.widgets._settings import name_of
from iwdcore.ui.your_data._current import current, is_example, short
from iwdcore.ui.your_data._grid import distinct
from iwdcore.ui.your_data._schedule import schedule_table
from iwdcore.ui.your_data._stored import fingerprint, record

_KINDS = ("speed", "time", "add", "drop")
_PERCENTS = (10, 200)
_STORED: dict[str, Any] = {
    "kind": one_of(_KINDS),
    "machine": whole_number(0, MAX_MACHINES),
    "job": whole_number(0, MAX_JOBS),
    "percent": whole_number(*_PERCENTS),
} | dict.fromkeys(("of", "time", "name", "times"), any_text)
_MAX_BARS = 20_000
_MAX_SHARED = 256


class Change(NamedTuple):
    after: Instance
    dropped: int | None = None
    typed: bool = False  # it holds a visitor's own words or numbers


class Side(NamedTuple):
    result: Result
    best: Reference
    by_rule: Time | None  # what the textbook's rule gives; the makespan has better yardsticks
    end: Time  # of its schedule

    @property
    def proven(self) -> bool:
        return self.best.kind != "best_known" and self.result.value == self.best.value


def _input(name: str) -> dict[str, Any]:
    return {"key": f"your_data.what_if.{name}"}


def _fit_inputs(instance: Instance) -> None:
    """Another instance gets fresh inputs: a fifth off its bottleneck's times, and a new job like its first.

    Inputs that the visitor has changed are stored, and come back for the same instance.
    """
    keep("your_data.what_if", record(_STORED))
    state, of = st.session_state, fingerprint(instance)
    if state.get("your_data.what_if.fresh", {}).get("of") != of:
        times = " ".join(map(_edits.time_text, _edits.exact_times(instance)[0]))
        fresh = {"of": of, "kind": _KINDS[0], "machine": _edits.bottleneck(instance)[0], "percent": 80, "job": 0}
        fresh |= {"time": "", "name": _edits.unused_name(instance.job_names, "J"), "times": times}
        state["your_data.what_if.fresh"], stored = fresh, state.get("your_data.what_if")
        fits = (
            stored
            and stored["of"] == of
            and stored["job"] < instance.n_jobs
            and stored["machine"] < instance.n_machines
        )
        values = stored if stored and fits else fresh | {"kind": state.get("your_data.what_if.kind", _KINDS[0])}
        state.update({f"your_data.what_if.{name}": value for name, value in values.items()})
    fresh = state["your_data.what_if.fresh"]
    now = {name: state.get(f"your_data.what_if.{name}", value) for name, value in fresh.items()}
    if now != fresh or (state.get("your_data.what_if") or {}).get("of") == of:
        state["your_data.what_if"] = now


def _pick(name: str, names: tuple[str, ...]) -> int:
    label, options = t(f"your_data.what_if.{name}"), distinct(names)
    return int(inputs.selectbox(label, range(len(names)), format_func=options.__getitem__, width=140, **_input(name)))


def change_inputs(instance: Instance) -> Change:
    """Raises InputError, after drawing the inputs, if they give no sound instance."""
    _fit_inputs(current())  # `instance` may have due dates that only its objective gave it
    kinds = {kind: t(f"your_data.what_if.kinds.{kind}") for kind in _KINDS}
    options: dict[str, Any] = {"format_func": kinds.__getitem__, "required": True} | _input("kind")
    kind = inputs.segmented_control(t("your_data.what_if.kind"), _KINDS, wrap=True, **options)
    if kind == "speed":
        machine = _pick("machine", instance.machine_names)
        label = t("your_data.what_if.percent")
        percent = inputs.slider(label, *_PERCENTS, step=5, format="%d%%", width=220, **_input("percent"))
        return Change(_edits.scale_machine(instance, machine, percent))
    if kind == "add":
        name = inputs.text_input(t("your_data.what_if.name"), width=140, **_input("name"))
        times = inputs.text_input(t("your_data.what_if.times", count=instance.n_machines), width=280, **_input("times"))
        typed = typed_job(times, instance.n_machines)
        if len(typed) != instance.n_machines:
            raise refusal("your_data.what_if.count", expected=instance.n_machines, found=len(typed))
        name = name.strip() or _edits.unused_name(instance.job_names, "J")
        return Change(_edits.add_job(instance, name, typed), typed=True)
    job = _pick("job", instance.job_names)
    if kind == "drop":
        return Change(_edits.drop_job(instance, job), job)
    machine = _pick("machine", instance.machine_names)
    now = _edits.time_text(instance._to_time(instance._ticks[job, machine]))
    time = inputs.text_input(t("your_data.what_if.time", time=now), placeholder=now, width=160, **_input("time"))
    return Change(_edits.change_time(instance, job, machine, typed_time(time.strip() or now)), typed=True)


def _side(result: Result) -> Side:
    instance, objective = result.instance, result.objective
    by_rule = None if objective == "makespan" else textbook(instance, objective).value
    end = schedule(instance, result.order, no_wait=objective == "no_wait").makespan
    return Side(result, quick_reference(result), by_rule, end)


def _solved(instances: list[Instance], objective: str) -> list[Side]:
    return list(map(_side, run_now([quick_task(each, objective) for each in instances]))) if instances else []


@shared(_MAX_SHARED)
def _shared_side(instance: Instance, objective: str) -> Side:
    return _solved([instance], objective)[0]


def solve_sides(before: Instance, change: Change | None, objective: str) -> list[Side]:
    """The example's answers serve every visitor. One's own are kept in the session, until that side changes."""
    instances = [before, change.after] if change else [before]
    if is_example(current()) and not (change and change.typed):
        return [_shared_side(instance, objective) for instance in instances]
    known = st.session_state.get("your_data.sides", {})
    keys = [(instance, instance.best_known, objective) for instance in instances]
    wanted = [key for key in dict.fromkeys(keys) if key not in known]
    known |= zip(wanted, _solved([key[0] for key in wanted], objective), strict=True)
    st.session_state["your_data.sides"] = {key: known[key] for key in keys}
    return [known[key] for key in keys]


def _difference(before: Result, after: Result) -> str:
    if not (gain := Decimal(str(before.value)) - Decimal(str(after.value))):
        return t("your_data.what_if.same")
    size = _edits.time_text(abs(gain))
    if before.value:
        size = t("your_data.what_if.in_percent", size=size, percent=float(abs(gain)) / before.value * 100)
    return t("your_data.what_if.less" if gain > 0 else "your_data.what_if.more", size=size)


def _verdict(side: Side) -> str:
    result, best, algorithm = side.result, side.best, name_of(side.result.algorithm)
    if side.proven:
        return t("your_data.what_if.proven")
    if not best.gives_error:
        return t("your_data.what_if.not_proven", algorithm=algorithm)
    values = {"algorithm": algorithm, "gap": best.error(result.value), "value": _edits.time_text(best.value)}
    return t(f"your_data.what_if.gap.{best.kind}", **values)


def _rule(side: Side) -> str:
    if side.by_rule is None:
        return ""
    rule = rule_label(side.result.objective, lang())
    return t("your_data.what_if.rule", rule=rule, value=_edits.time_text(side.by_rule))


def say_result(side: Side) -> None:
    """In short, beside the sentence that says what was solved."""
    key = "your_data.result.proven" if side.proven else "your_data.result.found"
    goal = objective_label(side.result.objective, lang())
    st.markdown(t(key, goal=goal, value=_edits.time_text(side.result.value)), width="content")


def show_sides(sides: list[Side], dropped: int | None) -> None:
    """Before, and after if there is one."""
    bars, end = sides[0].result.instance._ticks.size, max(side.end for side in sides)
    draw = bars <= _MAX_BARS or inputs.toggle(t("your_data.what_if.draw", count=bars), key="your_data.draw")
    for when, side, column in zip(("before", "after"), sides, st.columns(2), strict=False):
        result, is_after = side.result, when == "after"
        machine, work = _edits.bottleneck(result.instance)
        name, goal = short(result.instance.machine_names[machine]), objective_label(result.objective, lang()).lower()
        with column, st.container(key=f"your_data_{when}", gap=None):
            title = t(f"your_data.what_if.{when}", goal=goal, value=_edits.time_text(result.value))
            change = _difference(sides[0].result, result) if is_after else ""
            busiest = t(
                "your_data.what_if.bottleneck", machine=plain(name) or machine + 1, share=work / (side.end or 1)
            )
            st.markdown(f"{title} {change}  \n{busiest} {_verdict(side)}  \n{_rule(side)}")
            if draw:
                shop = shop_data(result.instance, result.objective)
                data: dict[str, Any] = {"instance": shop, "order": result.order, "end": end}
                data |= {"bottleneck": machine, "dropped": dropped if is_after else None}
                mount("what_if", data, key=f"what_if_{when}", texts=("your_data.chart", "lab.player.image"))
            schedule_table(result, when)
    if len(sides) > 1 and not all(side.proven for side in sides):
        st.caption(t("your_data.what_if.luck"))
