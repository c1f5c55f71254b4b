"""The what-if: its inputs, and the two solved sides."""

from decimal import Decimal
from typing import Any, NamedTuple

import streamlit as st

from iwdcore._errors import refusal
from iwdcore.lessons._what_if import quick_task
from iwdcore.problem import _edits
from iwdcore.problem._bounds import Reference
from iwdcore.problem._instance import MAX_JOBS, MAX_MACHINES, Instance
from iwdcore.problem._typed_times import typed_job, typed_time
from iwdcore.solvers._result import Result
from iwdcore.studies._reference import reference
from iwdcore.ui.frame.base._language import plain, t
from iwdcore.ui.frame.base._shared_cache import shared
from iwdcore.ui.frame.base._views import instance_data, mount
from iwdcore.ui.frame.server._work_queue import run_now
from iwdcore.ui.frame.state import _inputs as inputs
from iwdcore.ui.frame.state._store import any_text, keep, one_of, whole_number
from iwdcore.ui.frame.widgets._settings import name_of
from iwdcore.ui.your_data._current import is_example, short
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
    yardstick: Reference

    @property
    def proven(self) -> bool:
        return self.yardstick.kind != "best_known" and self.result.makespan == self.yardstick.value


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
    _fit_inputs(instance)
    kinds = {kind: t(f"your_data.what_if.kinds.{kind}") for kind in _KINDS}
    options: dict[str, Any] = {"format_func": kinds.__getitem__, "required": True} | _input("kind")
    kind = inputs.segmented_control(t("your_data.what_if.kind"), _KINDS, wrap=True, **options)
    if kind == "speed":
        machine = _pick("machine", instance.machine_names)
        label = t("your_data.what_if.percent")
        percent = inputs.slider(label, *_PERCENTS, step=5, format="%d%%", width=280, **_input("percent"))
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


def _solved(instances: list[Instance]) -> list[Side]:
    results = run_now(list(map(quick_task, instances))) if instances else []
    return [Side(result, reference(result.instance, [result])) for result in results]


@shared(_MAX_SHARED)
def _shared_side(instance: Instance) -> Side:
    return _solved([instance])[0]


def solve_sides(before: Instance, change: Change | None) -> list[Side]:
    """The example's answers serve every visitor. One's own are kept in the session, until that side changes."""
    instances = [before, change.after] if change else [before]
    if is_example(before) and not (change and change.typed):
        return list(map(_shared_side, instances))
    known = st.session_state.get("your_data.sides", {})
    keys = [(instance, instance.best_known) for instance in instances]
    wanted = [key for key in dict.fromkeys(keys) if key not in known]
    known |= zip(wanted, _solved([instance for instance, _ in wanted]), strict=True)
    st.session_state["your_data.sides"] = {key: known[key] for key in keys}
    return [known[key] for key in keys]


def _difference(before: Result, after: Result) -> str:
    gain = Decimal(str(before.makespan)) - Decimal(str(after.makespan))
    if not gain or not before.makespan:
        return "" if gain else t("your_data.what_if.same")
    values = {"difference": _edits.time_text(abs(gain)), "percent": float(abs(gain)) / before.makespan * 100}
    return t("your_data.what_if.shorter" if gain > 0 else "your_data.what_if.longer", **values)


def _verdict(side: Side) -> str:
    algorithm, (value, kind) = name_of(side.result.algorithm), side.yardstick
    if side.proven:
        return t("your_data.what_if.proven", algorithm=algorithm)
    gap = side.yardstick.error(side.result.makespan)
    return t(f"your_data.what_if.gap.{kind}", algorithm=algorithm, gap=gap, value=_edits.time_text(value))


def say_result(side: Side) -> None:
    """In short, beside the sentence that says what was solved."""
    key = "your_data.result.proven" if side.proven else "your_data.result.found"
    st.markdown(t(key, makespan=_edits.time_text(side.result.makespan)), width="content")


def show_sides(sides: list[Side], dropped: int | None) -> None:
    """Before, and after if there is one."""
    bars, end = sides[0].result.instance._ticks.size, max(side.result.makespan for side in sides)
    draw = bars <= _MAX_BARS or inputs.toggle(t("your_data.what_if.draw", count=bars), key="your_data.draw")
    for when, side, column in zip(("before", "after"), sides, st.columns(2), strict=False):
        result, is_after = side.result, when == "after"
        machine, work = _edits.bottleneck(result.instance)
        name, makespan = short(result.instance.machine_names[machine]), _edits.time_text(result.makespan)
        with column, st.container(key=f"your_data_{when}", gap=None):
            change = _difference(sides[0].result, result) if is_after else ""
            busiest = t(
                "your_data.what_if.bottleneck", machine=plain(name) or machine + 1, share=work / (result.makespan or 1)
            )
            st.markdown(f"{t(f'your_data.what_if.{when}', makespan=makespan)} {change}  \n{busiest} {_verdict(side)}")
            if draw:
                data: dict[str, Any] = {"instance": instance_data(result.instance), "order": result.order, "end": end}
                data |= {"bottleneck": machine, "dropped": dropped if is_after else None}
                mount("what_if", data, key=f"what_if_{when}", texts=("your_data.chart", "lab.player.image"))
            schedule_table(result, when)
    if len(sides) > 1 and not all(side.proven for side in sides):
        st.caption(t("your_data.what_if.luck"))
