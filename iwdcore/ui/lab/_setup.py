"""The Lab's inputs, and the link that holds them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import streamlit as st

from iwdcore._errors import refusal
from iwdcore._texts import Message, has_text
from iwdcore.exports._run_file import MAX_RUNS
from iwdcore.problem._catalogue import is_bundled
from iwdcore.problem._instance import Instance
from iwdcore.solvers._registry import ALGORITHMS, check_algorithm, parameters
from iwdcore.solvers._result import Result
from iwdcore.solvers._task import LIMITS, Task, make_task
from iwdcore.ui.frame.base._language import t
from iwdcore.ui.frame.base._presenting import presenting
from iwdcore.ui.frame.state import _inputs as inputs
from iwdcore.ui.frame.state import _instances as instances
from iwdcore.ui.frame.state._address import write_address
from iwdcore.ui.frame.state._link import Link
from iwdcore.ui.frame.widgets import _settings as fields
from iwdcore.ui.frame.widgets._objective import as_chosen, objective_input, objective_setting, read_objective, ready_for
from iwdcore.ui.frame.widgets._picker import algorithms_input

DEFAULT_INSTANCE = "rec13"
DEFAULT_ALGORITHMS = ["iwd", "pso"]
# Each preset also puts every other parameter back to its default, which is the value of Tables 2 and 3.
PRESETS: dict[str, dict[str, Any]] = {
    "table4": {"population": 30, "generations": 100},
    "figure3": {"population": 50, "generations": 50},
    "figure4": {"population": 500, "generations": 300},
    "equal": {"population": 30, "evaluations": LIMITS["evaluations"].default},
}


@dataclass(frozen=True)
class Setup:
    option: str  # of the instance
    objective: str
    algorithms: list[str]
    seed: int
    settings: dict[str, Any]

    @cached_property
    def instance(self) -> Instance:
        return ready_for(instances.chosen_instance(self.option), self.objective)

    @cached_property
    def tasks(self) -> list[Task]:
        if not self.algorithms:
            raise refusal("errors.empty_list", what=Message("errors.noun.algorithm"))
        seed, settings = int(fields.SEED.check("seed", self.seed)), self.settings | objective_setting(self.objective)
        return [make_task(self.instance, algorithm, seed, settings) for algorithm in self.algorithms]

    def query(self) -> dict[str, object]:
        chosen = {"instance": self.option, "algorithms": self.algorithms, "seed": self.seed}
        return chosen | objective_setting(self.objective) | self.settings | instances.link_data([self.option])


def adopt_link(link: Link) -> bool:
    """Set the inputs from a link. Returns whether it asks to run at once."""
    instances.adopt_link_data(link)
    option = link.read("instance", instances.link_option, DEFAULT_INSTANCE)
    algorithms = link.several("algorithms", check_algorithm, DEFAULT_ALGORITHMS, most=MAX_RUNS)
    seed = link.number("seed", fields.SEED)
    settings = fields.read_settings(link, fields.parameters_of(algorithms))
    chosen = {"instance": option, "objective": read_objective(link), "algorithms": algorithms, "seed": seed}
    fields.remember("lab", chosen | settings)
    return "run" in link and link.choice("run", ("0", "1"), "0") == "1"


def adopt_results(results: Sequence[Result]) -> None:
    """Set the inputs to those of saved results."""
    instance, objective = as_chosen(results[0].instance), results[0].objective
    seed = fields.SEED.check("seed", results[0].seed)
    if not is_bundled(instance):
        instances.bring_instance(instance)
    # The limit of an algorithm that ends by itself is not the one that the visitor chose.
    ordered = sorted(results, key=lambda result: not ALGORITHMS[result.algorithm].ends_by_itself)
    chosen = {
        "instance": instance.name if is_bundled(instance) else instances.OWN,
        "algorithms": list(dict.fromkeys(result.algorithm for result in results)),
        "objective": objective,
        "seed": seed,
    }
    fields.remember("lab", chosen | {name: value for result in ordered for name, value in result.settings.items()})


def _preset_values(preset: str, algorithms: Sequence[str]) -> dict[str, Any]:
    return {name: spec.default for name, spec in fields.parameters_of(algorithms).items()} | PRESETS[preset]


def _apply_preset(turn: int) -> None:
    """Streamlit calls this for a box that has been replaced, too."""
    if turn == st.session_state.get("lab.preset_turn", 0) and (preset := st.session_state[f"lab.preset_box.{turn}"]):
        fields.remember("lab", _preset_values(preset, list(ALGORITHMS)))


def _preset_input(algorithms: Sequence[str], settings: dict[str, Any], **options: Any) -> None:
    matching = (name for name in PRESETS if settings.items() <= _preset_values(name, algorithms).items())
    preset, turn = next(matching, None), st.session_state.get("lab.preset_turn", 0)
    # When other inputs change the preset, it gets a new box. A quick click would send the old box's value back,
    # which would count as a choice and undo those inputs.
    if st.session_state.get(f"lab.preset_box.{turn}", preset) != preset:
        turn = st.session_state["lab.preset_turn"] = turn + 1
    key = f"lab.preset_box.{turn}"
    st.session_state[key] = preset
    inputs.selectbox(
        t("lab.preset.label"),
        list(PRESETS),
        format_func={name: t(f"lab.preset.{name}", **values) for name, values in PRESETS.items()}.__getitem__,
        placeholder=t("lab.preset.custom"),
        key=key,
        stored=False,  # it follows from the parameters
        on_change=_apply_preset,
        args=(turn,),
        **options,
    )


def _parameter_inputs(algorithms: Sequence[str]) -> dict[str, Any]:
    settings = fields.limit_inputs("lab")
    for algorithm in algorithms:  # a parameter that several share is asked for once
        if specs := {name: spec for name, spec in parameters(algorithm).items() if name not in settings}:
            st.markdown(f"**{fields.name_of(algorithm)}**")
            settings |= fields.parameter_inputs("lab", specs)
    return settings


def _held_settings(algorithms: Sequence[str]) -> dict[str, Any]:
    limit = st.session_state.get("lab.limit", "generations")
    return fields.held_values("lab", {limit: LIMITS[limit]} | fields.parameters_of(algorithms))


def keep_setup() -> None:
    """On a step that does not show the inputs: hold the visitor's set-up in the address and the store."""
    first = {"instance": DEFAULT_INSTANCE, "objective": "makespan", "algorithms": DEFAULT_ALGORITHMS}
    option, objective, algorithms = (st.session_state.get(f"lab.{name}", value) for name, value in first.items())
    seed = fields.held_values("lab", {"seed": fields.SEED})["seed"]
    write_address(Setup(option, objective, algorithms, seed, _held_settings(algorithms)).query())


def setup_inputs(on_race: Callable[[], None]) -> Setup:
    """Draw the inputs into a horizontal container."""
    st.session_state.setdefault("lab.instance", DEFAULT_INSTANCE)
    st.session_state.setdefault("lab.algorithms", DEFAULT_ALGORITHMS)
    shown: dict[str, Any] = {"label_visibility": "collapsed" if presenting() else "visible"}
    option = instances.instance_input("lab.instance", width=185 if presenting() else 160, **shown)
    objective = objective_input("lab", width=200 if presenting() else 175, **shown)
    algorithms = algorithms_input("lab", None if presenting() else t("app.algorithms"), on_race, MAX_RUNS, objective)
    preset_slot = None if presenting() else st.container(width=205)
    seed = fields.seed_input("lab", width=100, icon=":material/casino:" if presenting() else None, **shown)
    if (panel := fields.panel(t("lab.parameters"), "lab_panel")).open:
        with panel:
            preset_slot = preset_slot or st.container()
            settings = _parameter_inputs(algorithms)
    else:
        settings = _held_settings(algorithms)
    if preset_slot:
        with preset_slot:
            _preset_input(algorithms, settings)
    return Setup(option, objective, algorithms, seed, settings)


def about(algorithms: Sequence[str]) -> str:
    """A Markdown list that says what each algorithm does."""
    known = [name for name in algorithms if has_text(f"algorithms.{name}.about")]
    return "\n".join(f"- **{fields.name_of(name)}** · {t(f'algorithms.{name}.about')}" for name in known)
