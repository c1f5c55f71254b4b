"""What the visitor has chosen on the Methods page: the inputs, and the same values read from a link."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple

import streamlit as st

from iwdcore._errors import InputError, check_choice, refusal
from iwdcore.lessons.methods import _ants
from iwdcore.lessons.methods._catalogue import HARDER, METHODS, check_small, specs_of
from iwdcore.lessons.methods._typed import MAX_CHARACTERS, read_typed
from iwdcore.problem._catalogue import entries
from iwdcore.problem._instance import Instance
from iwdcore.ui.frame.base._language import errors_as_messages, plain, show_error, t
from iwdcore.ui.frame.shell._page import page_link
from iwdcore.ui.frame.state import _inputs as inputs
from iwdcore.ui.frame.state._address import incoming_link
from iwdcore.ui.frame.state._instances import (
    OWN,
    STORY,
    adopt_link_data,
    instance_label,
    link_data,
    link_option,
    own_instance,
    workshop,
)
from iwdcore.ui.frame.state._link import Link
from iwdcore.ui.frame.state._store import any_text, keep, one_of, protect_stored
from iwdcore.ui.frame.widgets._settings import SEED, held_values, parameter_inputs, remember, seed_input
from iwdcore.ui.views._colonies import INSTANCE as _COLONY_INSTANCE

ANTS, TYPED, TWO = "ants", "typed", "two"
SECTIONS = (*METHODS, ANTS)
SOURCES = (STORY, TWO, HARDER.name, TYPED, OWN)
_ROWS = ("jobs", "machines")
_FIRST_TABLE = "3 6\n5 2\n1 2\n6 6\n7 5"


class Settings(NamedTuple):
    seed: int
    params: dict[str, Any]


def _colony_options() -> list[str]:
    own = own_instance()
    small = [name for name, entry in entries().items() if int(entry["jobs"]) <= _ants.MAX_JOBS]
    return [OWN, *small] if own and own.n_jobs <= _ants.MAX_JOBS else small


def _linked_colony(value: str) -> str:
    if (option := link_option(value)) not in _colony_options():
        raise refusal("methods.page.colony_too_large", most=_ants.MAX_JOBS)
    return option


def _linked_table(value: str) -> str:
    if len(value) > MAX_CHARACTERS:
        raise refusal("methods.page.too_long", limit=MAX_CHARACTERS)
    return value


def _read_stepper(link: Link, method: str) -> None:
    source = link.read("instance", lambda value: check_choice("app.link.value", value, SOURCES), _first_source(method))
    remember("methods", {"source": source})
    if source == TYPED:
        table = link.read("table", _linked_table, st.session_state["methods.table"])
        remember("methods", {"table": table, "rows": link.choice("rows", _ROWS, _ROWS[0])})
        protect_stored("methods.table")
        protect_stored("methods.rows")
    remember(f"methods.{method}", {name: link.number(name, spec) for name, spec in specs_of(method).items()})


def read_link() -> None:
    keep("methods.table", any_text, lambda table: None if table == _FIRST_TABLE else table)
    keep("methods.rows", one_of(_ROWS), lambda rows: None if rows == _ROWS[0] else rows)
    st.session_state.setdefault("methods.table", _FIRST_TABLE)
    with incoming_link() as link:
        if link:
            adopt_link_data(link)
            method = link.choice("method", SECTIONS, SECTIONS[0])
            remember("methods", {"method": method, "seed": link.number("seed", SEED)})
            if method == ANTS:
                remember("methods", {"colony": link.read("instance", _linked_colony, _COLONY_INSTANCE)})
            else:
                _read_stepper(link, method)


def _first_source(method: str) -> str:
    """Johnson's rule is exact on two machines. On the workshop NEH meets the lower bound: no tree is left to prune."""
    return {"johnson": TWO, "exact": HARDER.name}.get(method, STORY)


def _suit_source() -> None:
    if st.session_state.get("methods.source", STORY) in (STORY, TWO):
        st.session_state["methods.source"] = _first_source(st.session_state["methods.method"])


def _choose(widget: Callable[..., Any], name: str, labels: dict[str, str], **options: Any) -> str:
    options = {"default": next(iter(labels)), "label_visibility": "collapsed"} | options
    return str(widget(t(f"methods.page.{name}"), labels, format_func=labels.get, key=f"methods.{name}", **options))


def choose_section() -> str:
    labels = {each: t(f"methods.{each}.name") for each in SECTIONS}
    with st.container(key="methods_picker"):
        return _choose(inputs.pills, "method", labels, required=True, wrap=True, on_change=_suit_source)


def choose_source(method: str) -> str:
    labels = {each: t(f"methods.source.{each}") for each in SOURCES}
    return _choose(inputs.pills, "source", labels, default=_first_source(method), required=True, wrap=True)


def choose_colony() -> str:
    labels = {option: instance_label(option) for option in _colony_options()}
    if st.session_state.get("methods.colony", _COLONY_INSTANCE) not in labels:
        st.session_state["methods.colony"] = _COLONY_INSTANCE
    return _choose(inputs.selectbox, "colony", labels, default=_COLONY_INSTANCE, width=240)


def _johnsons_sums(source: str) -> int:
    """In plain sight, since a student who checks a book's example must find it. Two machines need no sums."""
    if source == TWO:
        return int(held_values("methods.johnson", specs_of("johnson"))["all_but_one"])
    labels = {0: t("methods.page.halves"), 1: t("methods.page.all_but_one")}
    options = {"default": 0, "required": True, "wrap": True, "label_visibility": "collapsed"}
    key = "methods.johnson.all_but_one"
    return int(inputs.pills(t("methods.page.sums"), labels, format_func=labels.get, key=key, **options))


def settings_inputs(section: str, source: str) -> Settings:
    """The inputs for the seed and the parameters. A bad value is reported, and the last sound one stays in use."""
    specs = {} if section == ANTS else specs_of(section)
    seed, params = st.session_state.get("methods.seed", SEED.default), {}
    draws = section == ANTS or METHODS[section].draws
    if draws:
        with st.container(horizontal=True, vertical_alignment="center", width="content", wrap=False):
            st.markdown(t("app.seed"), width="content")
            seed = seed_input("methods", width=140, label_visibility="collapsed")
    if section == "johnson":
        params = {"all_but_one": _johnsons_sums(source)}
    elif specs:
        with st.popover(t("methods.page.settings"), icon=":material/tune:"):
            params = parameter_inputs(f"methods.{section}", specs)
            st.caption(t("methods.page.settings_about"))
    sound = st.session_state.setdefault("methods.sound", {})
    with errors_as_messages() if draws else suppress(InputError):
        sound["seed"] = SEED.check("seed", seed)
    with errors_as_messages():
        sound[section] = {name: spec.check(name, params[name]) for name, spec in specs.items()}
    defaults = {name: spec.default for name, spec in specs.items()}
    return Settings(sound.get("seed", SEED.default), sound.get(section, defaults))


def typed_instance() -> Instance | None:
    """The box to type a table in, and how it was read. None, with the reason shown, if it cannot be used."""
    with st.container(key="methods_typed", gap="xsmall"):
        rows = _choose(inputs.radio, "rows", {each: t(f"methods.rows.{each}") for each in _ROWS})
        table = inputs.text_area(
            t("methods.page.table"), help=t("methods.page.table_help"), key="methods.table", height=240
        )
        st.button(t("methods.page.use"), width="stretch")  # leaving the box is what sends its text
        try:
            instance, guesses = read_typed(table, rows)
            check_small(instance)
        except InputError as error:
            show_error(error)
            return None
        read = t("methods.page.read", jobs=instance.n_jobs, machines=instance.n_machines)
        st.caption(" ".join([read, *map(plain, guesses)]))
    return instance


def ready_instance(source: str) -> Instance:
    """Any source but the typed one. The workshop stands in for an own instance that cannot be used."""
    if source == TWO:
        shop = workshop()
        return Instance(
            shop.times[:, :2], name=shop.name, job_names=shop.job_names, machine_names=shop.machine_names[:2]
        )
    if source != OWN:
        return HARDER if source == HARDER.name else workshop()
    own = own_instance()
    try:
        if own:
            return check_small(own)
        problem = t("methods.page.no_own")
    except InputError as error:
        problem = plain(error.args[0])
    with st.container(horizontal=True, vertical_alignment="center"):
        st.info(f"{problem} {t('methods.page.instead')}", icon=":material/info:")
        page_link("your_data")
    return workshop()


def address(section: str, source: str, settings: Settings) -> dict[str, Any]:
    values = {"method": section, "instance": source, "seed": settings.seed, **settings.params}
    if source == TYPED:
        values |= {
            "rows": st.session_state["methods.rows"],
            "table": st.session_state["methods.table"][:MAX_CHARACTERS],
        }
    return values | link_data([source])
