"""Whatever a visitor sets, on any page, is there again after a reload and on the next visit. New pages need no entry.

An input opts out with `stored=False`, and a view's control with the attribute `data-unstored`.
"""

import ast
from datetime import timedelta

import pytest

from tests.conftest import ROOT
from tests.ui.apps import SCREENS, open_app, stored_by
from tests.ui.harness import go_to, reload, settle

CHOOSERS = ("selectbox", "radio", "multiselect", "button_group")
KINDS = (*CHOOSERS, "number_input", "slider", "toggle", "checkbox", "text_input", "text_area", "date_time_input")
INPUTS = {*KINDS, "pills", "segmented_control", "select_slider", "date_input", "time_input", "datetime_input"}
WRAPPERS = ROOT / "iwdcore" / "ui" / "frame" / "state" / "_inputs.py"

# A view's controls are its fields and the buttons that stay pressed. Each is known by its view and its place there.
IN_VIEWS = """
    const controls = () => Object.fromEntries([...document.querySelectorAll("main > div")].flatMap((box) => {
        const all = box.firstChild.shadowRoot.querySelectorAll("input, select, textarea, [aria-pressed]");
        const usable = [...all].filter((each) => !each.closest("[data-unstored], [hidden], .ace_editor")
            && !each.disabled && each.type !== "file");
        const view = box.className.replace(/[0-9a-f]{32}/, ""); // a key may hold an id of the session
        const name = (each) => each.getAttribute("aria-label") ?? (each.labels?.[0] ?? each).textContent;
        return usable.map((each, place) => [`${view} ${place} ${name(each).replace(/[^a-z]/gi, "")}`, each]);
    }));
    const isTick = (each) => each.matches("[type=checkbox], [type=radio]");
    const valueOf = (each) => each.ariaPressed ?? (isTick(each) ? each.checked : each.value);
"""
READ = f"() => {{ {IN_VIEWS} return Object.entries(controls()).map(([name, each]) => [name, valueOf(each)]); }}"
CHANGE = f"""(name) => {{ {IN_VIEWS}
    const control = controls()[name];
    if (control.ariaPressed !== null || isTick(control)) return control.click();
    if (control.matches("select")) control.selectedIndex = (control.selectedIndex + 1) % control.length;
    else if (!control.matches("[type=range], [type=number]")) control.value = "7";
    else if (control.value === control.max) control.stepDown();
    else if (control.step === "any") control.value = Number(control.value) + 1;
    else control.stepUp();
    for (const kind of ["input", "change"]) control.dispatchEvent(new Event(kind, {{ bubbles: true, composed: true }}));
}}"""


def inputs_of(app):
    drawn = app.session_state["inputs"]
    found = {each.key: each for kind in KINDS for each in app.get(kind) if not each.disabled}
    return {key: each for key, each in found.items() if key in drawn and drawn[key].is_stored and not each.form_id}


def values_of(app):
    return {key: each.value for key, each in inputs_of(app).items()}


def another_value(app, control):
    now = control.value
    if options := list(app.session_state["inputs"][control.key].labels):
        if isinstance(now, list):
            return now[:-1] if len(now) > 1 else [*now, *(each for each in options if each not in now)][:2]
        return options[(options.index(now) + 1) % len(options)] if now in options else options[-1]
    if isinstance(now, bool | str):
        return not now if isinstance(now, bool) else f"{now}7"
    if control.type == "date_time_input":
        return now + timedelta(days=1)
    lower = round((now or 1) - control.step, 6)
    return lower if lower > 0 and lower >= (control.min or 0) else round((now or 1) + control.step, 6)


def assert_comes_back(stored, page, query, values):
    for address in (query, {}):
        app = open_app(page, stored, **address)
        assert (list(app.exception), values_of(app)) == ([], values)


@pytest.mark.parametrize(("page", "query"), SCREENS, ids=str)
def test_every_input_comes_back(page, query):
    app, changed = open_app(page, **query), {"lang"}
    # From the foot upwards, since an input that shows and hides others stands above them.
    while left := [key for key in reversed(app.session_state["inputs"]) if key in inputs_of(app).keys() - changed]:
        changed.add(key := left[0])
        before = stored_by(app), page, dict(app.query_params), values_of(app)
        control = inputs_of(app)[key]
        value = another_value(app, control)
        control.set_value(value).run()
        if app.error:  # a value that the page refuses is no work, and it may hide the rest of the page
            inputs_of(app)[key].set_value(before[-1][key]).run()
        elif before[-1].keys() - values_of(app).keys():
            assert_comes_back(*before)
    assert "theme" in changed
    assert_comes_back(stored_by(app), page, dict(app.query_params), values_of(app))


@pytest.mark.parametrize(("page", "query"), SCREENS, ids=str)
def test_every_control_of_a_view_comes_back(page, query, stage, stage_address):
    query = query | {"run": "1"} if page == "lab" else query
    tab = stage(f"/{page}?" + "&".join(f"{name}={value}" for name, value in query.items()))
    for name, _ in tab.evaluate(READ):
        if name in dict(tab.evaluate(READ)):
            tab.evaluate(CHANGE, name)
            settle(tab)
    values = dict(tab.evaluate(READ))
    reload(tab)
    assert dict(tab.evaluate(READ)) == values
    with tab.context.new_page() as second:
        assert dict(go_to(second, f"{stage_address}/{page}").evaluate(READ)) == values


def test_pages_use_the_inputs_and_buttons_that_lose_nothing():
    raw = []
    for file in [*(ROOT / "pages").glob("*.py"), *(ROOT / "iwdcore" / "ui").rglob("*.py")]:
        nodes = list(ast.walk(ast.parse(file.read_text(encoding="utf-8"))))
        statements = {node.value.func for node in nodes if isinstance(node, ast.Expr) and hasattr(node.value, "func")}
        for node in nodes:
            if isinstance(node, ast.Attribute) and ast.unparse(node.value) != "inputs" and file != WRAPPERS:
                is_asked_button = node.attr == "button" and node not in statements
                if node.attr in INPUTS or is_asked_button:
                    raw.append(f"{file.relative_to(ROOT)}:{node.lineno}")
            # A fragment that runs by itself only shows what others do.
            if isinstance(node, ast.FunctionDef) and "st.fragment" in map(ast.unparse, node.decorator_list):
                raw.append(f"{file.relative_to(ROOT)}:{node.lineno}")
    assert raw == []
