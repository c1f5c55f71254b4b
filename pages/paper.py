"""What the paper claims, and its experiments run again beside the printed results. A step runs when it is opened."""

from collections.abc import Callable, Mapping, Sequence

import streamlit as st

from iwdcore.paper._printed import FIGURES, TABLE_1
from iwdcore.ui.frame.base._language import errors_as_messages, t
from iwdcore.ui.frame.shell._page import next_page_link, start_page
from iwdcore.ui.frame.state import _inputs as inputs
from iwdcore.ui.frame.state._address import incoming_link, write_address
from iwdcore.ui.frame.state._link import Link
from iwdcore.ui.frame.state._progress import current_step
from iwdcore.ui.frame.state._store import one_of
from iwdcore.ui.frame.widgets._fresh_seeds import fresh_seeds_button
from iwdcore.ui.frame.widgets._settings import SEED, remember, seed_input
from iwdcore.ui.paper._about import about_section
from iwdcore.ui.paper._claims import claims_section
from iwdcore.ui.paper._fair import INERTIA, chance_section, fair_section
from iwdcore.ui.paper._figures import AXES, figure_section
from iwdcore.ui.paper._functions import TRIES, functions_section, introduce_functions
from iwdcore.ui.paper._table4 import SHOWN, differences_section, table4_section

# A released link names one of these, and no step.
SECTIONS = ("about", "table4", "fair", "table1", "claims", "misprints", *FIGURES)
# The options of each choice on the page, and the one that it starts with.
CHOICES: dict[str, tuple[Sequence[str], str]] = {
    "figure": (tuple(FIGURES), "figure3"),
    "measures": (SHOWN, "are"),
    "axis": (AXES, "generations"),
    "function": (tuple(TABLE_1), "f1"),
    "tries": (TRIES, "1"),
}
IN_EVERY_LINK = ("axis", "function", "tries")


def choose(name: str, label: Callable[[str], str] = str) -> str:
    return (
        inputs.segmented_control(
            t(f"paper.choose.{name}"),
            CHOICES[name][0],
            format_func={option: label(option) for option in CHOICES[name][0]}.__getitem__,
            key=f"paper.{name}",
            required=True,
            label_visibility="collapsed",
            wrap=True,
        )
        or CHOICES[name][1]
    )


def step_of_link(query: Mapping[str, str]) -> str:
    section = query.get("section")
    return "figures" if section in FIGURES else section if section in SECTIONS else "table4"


def adopt(link: Link) -> None:
    """Older links name no measures, and some no section. They mean the whole of Table 4."""
    section = link.choice("section", SECTIONS, "table4") if "section" in link else "table4"
    measures = "are" if section in ("about", "fair") else "all"
    values = {
        **({"figure": section} if section in FIGURES else {}),
        **({"figure": link.choice("figure", *CHOICES["figure"])} if "figure" in link else {}),
        **{name: link.choice(name, *CHOICES[name]) for name in IN_EVERY_LINK},
        "seed": link.number("seed", SEED),
        "measures": link.choice("measures", SHOWN, "all") if "measures" in link else measures,
        "w": link.number("w", INERTIA) if "w" in link else INERTIA.default,
        "equal": "equal" in link and link.choice("equal", ("0", "1"), "0") == "1",
    }
    remember("paper", values)


start_page("paper", step_of_link=step_of_link)
with incoming_link() as link:
    if link:
        adopt(link)
inputs.restore("paper.figure", one_of(FIGURES))
state, step = st.session_state, current_step()
for name, first in ({name: first for name, (_, first) in CHOICES.items()} | {"w": INERTIA.default}).items():
    state.setdefault(f"paper.{name}", first)

body = st.container()
if step not in ("about", "misprints"):
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(t("app.seed"), width="content")
        seed_input("paper", label_visibility="collapsed", width=110)
        fresh_seeds_button("paper")
seed = state.setdefault("paper.seed", SEED.default)
write_address(
    {name: state[f"paper.{name}"] for name in ("seed", *CHOICES, "w")} | {"equal": int(state.get("paper.equal", False))}
)

with body, errors_as_messages():
    SEED.check("seed", seed)
    if step == "about":
        about_section()
    elif step == "table4":
        table4_section(seed, lambda: choose("measures", lambda shown: t(f"paper.table4.shown.{shown}")))
    elif step == "chance":
        chance_section(seed)
    elif step == "fair":
        fair_section(seed)
    elif step == "differences":
        differences_section(seed)
    elif step == "figures":
        with st.container(horizontal=True, horizontal_alignment="distribute"):
            figure = choose("figure", lambda name: t(f"paper.figure.name.{name}"))
            axis = choose("axis", lambda name: t(f"charts.{name}"))
        figure_section(figure, seed, axis)
    elif step == "table1":
        introduce_functions(seed)
        with st.container(horizontal=True, horizontal_alignment="distribute", vertical_alignment="center"):
            function = choose("function", lambda name: t(f"paper.table1.name.{name}"))
            with st.container(horizontal=True, vertical_alignment="center", width="content"):
                st.markdown(t("paper.choose.tries"), width="content")
                tries = int(choose("tries"))
        functions_section(seed, function, tries)
    elif step == "claims":
        claims_section(seed)
    else:
        for column, part in zip(st.columns(2, gap="large"), ("misprints", "choices"), strict=True):
            column.markdown(t(f"paper.{part}"))
next_page_link()
