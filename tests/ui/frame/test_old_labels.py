"""A click that leaves the browser just after a change of language, while it still holds the old labels."""

import pytest

from tests.ui.apps import complaints, open_app, stored_by

CHOOSERS = ("selectbox", "multiselect", "radio", "button_group")


def choices(app):
    return {each.key: each.value for kind in CHOOSERS for each in app.get(kind) if each.key != "lang"}


def sent_before_the_switch(app):
    """Switches to Chinese. Returns what a browser would send that has not heard the answer."""
    states, switch = app._tree.get_widget_states(), app.button_group(key="lang")
    for button in [each for each in states.widgets if each.HasField("trigger_value")]:
        states.widgets.remove(button)  # a browser names only the one that was pressed
    (language,) = (each for each in states.widgets if each.id == switch.id)
    language.string_array_value.data[:] = ["中文"]
    app._run(states)
    assert app.session_state["lang"] == "zh"
    return states


@pytest.mark.parametrize(
    ("page", "query"),
    [
        ("lab", {"instance": "car2"}),
        ("flow_shop", {}),
        ("experiments", {"study": "compare", "algorithms": "random,iwd-blind", "runs": "0"}),
        ("experiments", {"study": "sweep", "algorithm": "iwd-blind", "x": "k", "runs": "0"}),
        ("exercises", {}),
        ("your_algorithm", {"rivals": "random,sa"}),
    ],
)
def test_every_choice_stays(page, query):
    app = open_app(page, **query)
    for radio in app.radio:
        radio.set_value(list(app.session_state["inputs"][radio.key].labels)[-1])
    app.run()
    chosen = choices(app)
    stale = sent_before_the_switch(app)
    assert choices(app) == chosen
    after = stored_by(app), dict(app.query_params), complaints(app)
    for _ in range(2):
        app._run(stale)
        assert (choices(app), stored_by(app), dict(app.query_params), complaints(app)) == (chosen, *after)
