import json
import re

import pytest

from iwdcore.lessons._findings import QUESTIONS
from iwdcore.ui.findings._answer import SHOWN_ON
from tests.ui.apps import open_app, stored_by


def words(app):
    assert not app.exception
    return "\n".join(each.value for each in app.markdown)


def test_fresh_seeds_give_other_figures_and_a_link_repeats_them():
    app = open_app("findings")
    first = words(app)
    assert "You have made no prediction yet" in first
    assert len(re.findall(r"\*\*\d · ", first)) == 5
    second = words(app.button(key="findings.fresh").click().run())
    assert re.findall(r"\d\.\d\d%", first) != re.findall(r"\d\.\d\d%", second)
    assert words(open_app("findings", seed=str(app.session_state["findings.seed"]))) == second


def test_a_first_answer_comes_back_after_a_reload_in_the_other_language():
    def question(app):
        return next(each for each in app.radio if each.key.startswith("predict."))

    lesson = open_app("flow_shop", lang="en")
    question(lesson).set_value(0).run()
    question(lesson).set_value(1).run()
    chinese = question(open_app("flow_shop", lang="zh"))
    shown = words(open_app("findings", stored_by(lesson), lang="zh"))
    assert "共 1 次预测" in shown
    assert chinese.label.rpartition("** ")[2] in shown
    assert re.search(rf"你(的预测：|猜对了： \*\*){re.escape(chinese.options[0])}", shown)


@pytest.mark.parametrize("page", ["river", "flow_shop", "search", "equations"])
def test_each_prediction_is_recorded_in_the_other_language_too(page):
    english, chinese = open_app(page, lang="en"), open_app(page, lang="zh")
    asked = [each for each in chinese.radio if each.key.startswith("predict.")]
    for each in asked:
        english.radio(key=each.key).set_value(0)
    recorded = english.run().session_state["predictions"]
    assert [each.words["zh"][:2] for each in recorded.values()] == [
        [each.label.partition("** ")[2], each.options[0]] for each in asked
    ]
    assert len(asked) > 1


def test_stored_predictions_are_not_trusted():
    said = {"en": ["![x](http://127.0.0.1/x)\n# big", "a", "b"], "zh": ["", "", ""]}
    entries = {page: {"page": page, "was_right": False, "words": said} for page in ("river", "gone")}
    shown = words(open_app("findings", {"predictions": json.dumps(entries)}))
    assert "right for 0 of 1" in shown
    assert "![x]\u2060(http:\u2060//127.0.0.1/x) # big" in shown
    entries["river"]["words"] = {"en": ["one"], "zh": ["one"]}
    damaged = open_app("findings", {"predictions": json.dumps(entries)})
    assert "no prediction yet" in words(damaged)
    assert ["damaged" in each.value for each in damaged.warning] == [True]


@pytest.mark.parametrize("question", QUESTIONS)
def test_each_question_leads_to_a_page_that_takes_its_link(question):
    page, query = SHOWN_ON[question]
    app = open_app(page, **query)
    assert (list(app.exception), list(app.warning)) == ([], [])
