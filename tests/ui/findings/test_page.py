import json
import re

import pytest

from iwdcore.lessons._findings import QUESTIONS
from iwdcore.ui.findings._answer import SHOWN_ON
from iwdcore.ui.frame.teaching._shared_races import rematch, soil_race
from tests.ui.apps import SCREENS, open_app, said, stored_by


def words(app):
    assert not app.exception
    return "\n".join(each.value for each in app.markdown)


def steps_with_predictions(page):
    for query in (query for name, query in SCREENS if name == page):
        app = open_app(page, lang="en", **query)
        if any(each.key.startswith("predict.") for each in app.radio):
            yield app, query


def test_one_quantity_has_one_value_in_every_lesson():
    def figure(pattern, app):
        return re.search(pattern.replace("#", r"(\d+\.\d\d)"), said(app.markdown))[1]

    def bar(app, label):
        return re.search(rf"{label} (\d+\.\d\d)", app.get("plotly_chart")[0].proto.alt)[1]

    answer, questions = (open_app("findings", step=step) for step in ("answer", "questions"))
    fair, equal = (open_app("paper", step="fair", w=w, equal="1") for w in ("0.4", "1"))
    assert figure("IWD's mean error is #", answer) == figure("IWD's mean error is #", open_app("paper", step="table4"))
    assert figure("that of random orders #", answer) == bar(fair, "Random")
    assert figure("PSO then has #", answer) == bar(equal, "your settings")
    assert figure("inertia of 0.4 PSO gets #", questions) == bar(fair, "your settings")

    ablation = open_app("experiments", step="ablation").radio(key="experiments.guess").set_value("better").run()
    budget = open_app("experiments", step="budget").segmented_control(key="experiments.budget").set_value(6030).run()
    assert figure("against IWD's #", answer) == figure("IWD's mean error is #", ablation) == figure("IWD has #", budget)
    assert figure("ignore it get #", answer) == figure("ignore the soil #", ablation)
    assert figure("error rises to #", answer) == figure("mutation off it is #", ablation)
    assert figure("error falls to #", answer) == figure("remembers positions: #", ablation)


def test_the_answer_has_the_sentences_of_other_problems():
    shown = said(open_app("findings").markdown)
    sentences = [*soil_race(1).summary(), *rematch(1).summary()]
    assert [each for each in sentences if each.replace("**", "") not in shown] == []


@pytest.mark.parametrize(
    ("instances", "seed", "step"), [("paper", "1", "answer"), ("larger", "1", "ranking"), ("paper", "2", "ranking")]
)
def test_a_released_link_opens_its_runs(instances, seed, step):
    app = open_app("findings", v="1", instances=instances, seed=seed)
    assert [app.query_params[key] for key in ("instances", "seed", "step")] == [instances, seed, step]
    assert "guessing" in words(app)


def test_fresh_seeds_give_other_figures_and_a_link_repeats_them():
    app = open_app("findings", step="ranking")
    first = words(app)
    second = words(app.button(key="findings.fresh").click().run())
    assert re.findall(r"\d\.\d\d%", first) != re.findall(r"\d\.\d\d%", second)
    assert words(open_app("findings", seed=str(app.session_state["findings.seed"]))) == second


def test_a_first_answer_comes_back_after_a_reload_in_the_other_language():
    def question(app):
        return next(each for each in app.radio if each.key.startswith("predict."))

    lesson, asking = next((app, query) for app, query in steps_with_predictions("flow_shop"))
    question(lesson).set_value(0).run()
    question(lesson).set_value(1).run()
    chinese = question(open_app("flow_shop", lang="zh", **asking))
    shown = words(open_app("findings", stored_by(lesson), step="predictions", lang="zh"))
    assert "共 1 次预测" in shown
    assert chinese.label.rpartition("** ")[2] in shown
    assert re.search(rf"你(的预测：|猜对了： \*\*){re.escape(chinese.options[0])}", shown)


@pytest.mark.parametrize("page", ["equations", "paper"])
def test_each_prediction_is_recorded_in_the_other_language_too(page):
    count = 0
    for english, query in steps_with_predictions(page):
        asked = [each for each in open_app(page, lang="zh", **query).radio if each.key.startswith("predict.")]
        for each in asked:
            english.radio(key=each.key).set_value(0)
        recorded = english.run().session_state["predictions"]
        assert [each.words["zh"][:2] for each in recorded.values()] == [
            [each.label.partition("** ")[2], each.options[0]] for each in asked
        ]
        count += len(asked)
    assert count


def test_stored_predictions_are_not_trusted():
    said = {"en": ["![x](http://127.0.0.1/x)\n# big", "a", "b"], "zh": ["", "", ""]}
    entries = {page: {"page": page, "was_right": False, "words": said} for page in ("river", "gone")}
    shown = words(open_app("findings", {"predictions": json.dumps(entries)}, step="predictions"))
    assert "right for 0 of 1" in shown
    assert "![x]\u2060(http:\u2060//127.0.0.1/x) # big" in shown
    entries["river"]["words"] = {"en": ["one"], "zh": ["one"]}
    damaged = open_app("findings", {"predictions": json.dumps(entries)}, step="predictions")
    assert "no prediction yet" in words(damaged)
    assert ["damaged" in each.value for each in damaged.warning] == [True]


@pytest.mark.parametrize("question", QUESTIONS)
def test_each_question_leads_to_a_page_that_takes_its_link(question):
    page, query = SHOWN_ON[question]
    app = open_app(page, **query)
    assert (list(app.exception), list(app.warning)) == ([], [])
