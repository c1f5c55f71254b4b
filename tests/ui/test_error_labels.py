"""An error about a number names its field as the page labels it."""

import pytest

from tests.ui.apps import open_app, said


@pytest.mark.parametrize(
    ("page", "query"),
    [
        ("flow_shop", {"step": "beat-iwd"}),
        ("equations", {"step": "debugger"}),
        ("exercises", {}),
        ("methods", {"method": "sa"}),
        ("lab", {"step": "race"}),
    ],
)
def test_a_refused_number_is_named_by_its_label(page, query):
    app, named = open_app(page, lang="zh", **query), 0
    for key, label, value in [(each.key, each.label, each.value) for each in app.number_input]:
        app.number_input(key=key).set_value(type(value)(-5)).run()
        if app.error:
            assert said(app.error).startswith(f"{label} 必须")
            named += 1
        app.number_input(key=key).set_value(value).run()
    assert named
