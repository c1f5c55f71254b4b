"""What our scripts and style sheets ask of Streamlit and of the browser."""

import re
from functools import cache
from pathlib import Path

import pytest
import streamlit

from iwdcore.ui.frame.base._assets import ASSETS, loader
from iwdcore.ui.frame.base._streamlit_markup import SELECTORS
from tests.conftest import ROOT

SOURCES = {
    path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8")
    for path in [*ASSETS.values(), *(ROOT / "iwdcore" / "ui").rglob("*.py"), *(ROOT / "pages").glob("*.py")]
    if path.name != "_streamlit_markup.py"
}
# Not in Safari 16.4, Firefox 121 or Chrome 111, or not on plain http.
TOO_NEW = {
    ".js": [
        r"(?m)^(?:(?:export )?(?:const|let) [^=]+= )?await ",
        r"\b(pen|context|ctx)\.reset\(",
        r"showPopover|hidePopover|togglePopover|popovertarget|\bpopover: ",
        r"checkVisibility|requestIdleCallback|startViewTransition",
        r"(Object|Map)\.groupBy|Promise\.(withResolvers|try)\b|Array\.fromAsync|AbortSignal\.any|URL\.(canParse|parse)\b",
        r"\.(keys|values|entries)\(\)\.(map|filter|toArray|find|some|every|reduce|forEach)\(",
        r"\.(union|intersection|difference|isSubsetOf|isDisjointFrom)\(",
        r"crypto\.(subtle|randomUUID)|serviceWorker|navigator\.(locks|storage)",
    ],
    ".css": [
        r":popover-open|light-dark|@scope|@starting-style|field-sizing|anchor-name",
        r"\{(?![^{}]*-webkit-user-select)[^{}]*user-select",
        r"(?m)^\s*&|^\s*[^@\s}/][^{}\n]*\{\n[^{}]*\{",  # a rule inside a rule
    ],
}


@cache
def streamlits_words():
    scripts = (Path(streamlit.__file__).parent / "static" / "static" / "js").glob("*.js")
    text = "".join(each.read_text(encoding="utf-8") for each in scripts)
    return set(re.findall(r"[`\"']([\w-]{4,40})(?=[`\"'$ ])", text))


def test_streamlit_still_has_every_part_that_we_name():
    named = {name: re.fullmatch(r"\[([\w-]+)(\^?)=([\w-]+)\]", each).groups() for name, each in SELECTORS.items()}
    gone = [
        SELECTORS[name]
        for name, (attribute, is_start, value) in named.items()
        if attribute not in streamlits_words()
        or not any(
            word == value or (is_start and "-" in word and value.startswith(word)) for word in streamlits_words()
        )
    ]
    assert gone == []


def test_streamlit_s_parts_are_named_in_one_place_and_all_are_used():
    assert [name for name, source in SOURCES.items() if re.search(r"data-test|testid|\.st[A-Z]\w+", source)] == []
    assert {name for source in SOURCES.values() for name in re.findall(r":--([a-z-]+)", source)} == set(SELECTORS)


@pytest.mark.parametrize("suffix", TOO_NEW)
def test_nothing_needs_a_newer_browser_than_the_readme_names(suffix):
    sources = {name: source for name, source in SOURCES.items() if name.endswith(suffix)} | {
        "loader": loader("view.js")
    }
    found = [(name, each[0]) for name in sources for new in TOO_NEW[suffix] if (each := re.search(new, sources[name]))]
    assert found == []
