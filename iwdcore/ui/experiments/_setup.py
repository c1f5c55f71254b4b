"""A study's set-up, and the link that holds it."""

import re
from collections.abc import Collection, Mapping, Sequence
from typing import Any, NamedTuple

import streamlit as st

from iwdcore._errors import field_name, refusal
from iwdcore.problem._instance import Instance
from iwdcore.solvers._menu import groups
from iwdcore.solvers._params import Spec, parse_number
from iwdcore.solvers._registry import check_algorithm, parameters
from iwdcore.solvers._task import LIMITS
from iwdcore.studies._study import ABLATION, HARDER, HARDER_RUNS, Arm, Study, sweep_arms, sweep_values
from iwdcore.ui.frame.server._limits import MAX_STUDY_RUNS
from iwdcore.ui.frame.state._address import last_setup, page_query
from iwdcore.ui.frame.state._instances import OWN, adopt_link_data, chosen_instance, link_option
from iwdcore.ui.frame.state._link import Link
from iwdcore.ui.frame.widgets._objective import objective_setting, read_objective, ready_for
from iwdcore.ui.frame.widgets._settings import SEED, parameters_of, read_settings, remember

KINDS = ("ablation", "sweep", "compare")
NO_AXIS = "none"
RUNS = Spec(HARDER_RUNS, 1, MAX_STUDY_RUNS)
MAX_VALUES = 25
MAX_TYPED = 500  # characters in a list of them
FIRST: dict[str, dict[str, Any]] = {
    "ablation": {"instances": list(HARDER)},
    "sweep": {"instances": ["rec07", "rec13"], "algorithm": "iwd-learning", "x": "learning_rate", "y": NO_AXIS},
    "compare": {"instances": list(HARDER), "algorithms": ["iwd", "pso", "random", "iwd-learning"]},
}


class Setup(NamedTuple):
    """The inputs as they stand, not yet checked."""

    kind: str
    design: dict[str, Any]  # instances, runs, seed and what is compared, under their names in a link
    settings: dict[str, Any]  # the limit, the parameters, and the objective unless it is the makespan

    @property
    def objective(self) -> str:
        return str(self.settings.get("objective", "makespan"))

    def axes(self) -> dict[str, list[float]]:
        """A sweep's parameters with their values."""
        specs, design = parameters(self.design["algorithm"]), self.design
        swept = [(design[axis], design[f"{axis}_values"]) for axis in "xy" if design[axis] != NO_AXIS]
        return {name: parse_values(name, specs[name], values) for name, values in swept}

    def query(self) -> dict[str, object]:
        return {"study": self.kind, **self.design, **self.settings}

    def study(self, own: Instance | None = None) -> Study:
        """Raises InputError for a bad value, and for too many runs before any task is made."""
        design = self.design
        if self.kind == "sweep":
            arms = sweep_arms(design["algorithm"], self.axes())
        else:
            arms = [Arm(name, {}) for name in design["algorithms"]] if "algorithms" in design else [*ABLATION.values()]
        runs, seed = int(RUNS.check("runs", design["runs"])), int(SEED.check("seed", design["seed"]))
        instances = [own if own and option == OWN else chosen_instance(option) for option in design["instances"]]
        study = Study([ready_for(each, self.objective) for each in instances], arms, runs, seed, self.settings)
        if study.size > MAX_STUDY_RUNS:
            raise refusal("app.limit.runs", count=study.size, limit=MAX_STUDY_RUNS)
        return study


def parse_values(name: str, spec: Spec, typed: str) -> list[float]:
    """The values in a typed list, in rising order."""
    values = sorted({spec.check(name, parse_number(word)) for word in re.findall(r"[^\s,;，；、]+", typed)})
    if not 1 <= len(values) <= MAX_VALUES:
        raise refusal("experiments.value_count", name=field_name(name), count=len(values), limit=MAX_VALUES)
    return values


def suggested(spec: Spec) -> str:
    return ", ".join(f"{value:g}" for value in sweep_values(spec))


def tunable(objective: str) -> list[str]:
    return [name for names in groups(objective).values() for name in names if parameters(name)]


def fixed_parameters(design: Mapping[str, Any]) -> dict[str, Spec]:
    """The parameters that stay the same in all of a study's runs."""
    if "algorithm" in design:
        specs = parameters(design["algorithm"])
        return {name: spec for name, spec in specs.items() if name not in (design["x"], design["y"])}
    return parameters_of(design.get("algorithms", [arm.algorithm for arm in ABLATION.values()]))


def _read_axis(
    link: Link, axis: str, options: Sequence[str], specs: Mapping[str, Spec], as_typed: bool
) -> dict[str, str]:
    name = link.choice(axis, options, FIRST["sweep"][axis] if FIRST["sweep"][axis] in options else options[0])
    if name == NO_AXIS:
        return {axis: name}

    def checked(typed: str) -> str:
        if not as_typed or len(typed) > MAX_TYPED:
            parse_values(name, specs[name], typed)
        return typed

    return {axis: name, f"{axis}_values": link.read(f"{axis}_values", checked, suggested(specs[name]))}


def read_setup(link: Link, as_typed: bool = False) -> Setup:
    """`as_typed` keeps a sweep's list that has a slip in it, which Run will then name."""
    kind, objective = link.choice("study", KINDS, KINDS[0]), read_objective(link)
    design = {
        "instances": link.several("instances", link_option, FIRST[kind]["instances"]),
        "runs": link.number("runs", RUNS),
        "seed": link.number("seed", SEED),
    }
    if kind == "compare":
        design["algorithms"] = link.several("algorithms", check_algorithm, FIRST[kind]["algorithms"])
    elif kind == "sweep":
        design["algorithm"] = link.choice("algorithm", tunable(objective), FIRST[kind]["algorithm"])
        specs = parameters(design["algorithm"])
        design |= _read_axis(link, "x", list(specs), specs, as_typed)
        design |= _read_axis(link, "y", [NO_AXIS, *(name for name in specs if name != design["x"])], specs, as_typed)
    limits = ["evaluations"] if kind == "ablation" else list(LIMITS)
    settings = read_settings(link, fixed_parameters(design), "evaluations", limits)
    return Setup(kind, design, settings | objective_setting(objective))


def opening_setup() -> Setup:
    return read_setup(Link({}))


def note_setup(setup: Setup) -> Setup:
    st.session_state["experiments.setup"] = st.session_state[f"experiments.{setup.kind}.setup"] = setup
    return setup


def latest_setup(kind: str | None = None) -> Setup:
    """The one that a link or the inputs gave last, of this kind or of any."""
    setup: Setup | None = st.session_state.get(f"experiments.{kind}.setup" if kind else "experiments.setup")
    return setup or opening_setup()


def set_inputs(setup: Setup, but: Collection[str] = ()) -> None:
    """Set every input of the study, so that nothing is left over from another set-up."""
    values = setup.design | setup.settings | {"objective": setup.objective}
    for axis in "xy":  # each parameter has an input of its own for its values
        if f"{axis}_values" in values:
            values[f"values.{values[axis]}"] = values.pop(f"{axis}_values")
    remember(f"experiments.{setup.kind}", {name: value for name, value in values.items() if name not in but})


def adopt_link(link: Link) -> None:
    """`show` only turns to a study, and leaves the inputs as the visitor had them."""
    if "show" in link:
        link.choice("show", KINDS, KINDS[0])
        if (left := last_setup("experiments")) and "experiments.setup" not in st.session_state:
            set_inputs(note_setup(read_setup(Link(left), as_typed=True)))
        return
    adopt_link_data(link)
    is_ours = "v" in page_query() or not page_query()  # the app wrote it, from the inputs
    set_inputs(note_setup(read_setup(link, as_typed=is_ours)))
