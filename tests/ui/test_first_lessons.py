"""What the releases' links and stored answers open in River, Flow shop and Search, which had no steps then."""

import json
from urllib.parse import parse_qsl

import pytest

from iwdcore.lessons._river import fresh_soil
from iwdcore.ui.frame.state._store import SessionStore
from tests.ui.apps import complaints, new_app, open_app

RIVER = f"v=1&seed=1&rule=iwd&rho=0.9&soil={','.join(map(str, fresh_soil(1)))}"
SEARCH = "v=1&way=restart&setting=200&seed=1&runs=1"


def figures_of(app):
    views = [each for each in app.get("bidi_component") if each.key.startswith(("river", "flow_shop", "search"))]
    return [json.loads(each.proto.json)[1] for each in views]


@pytest.mark.parametrize(
    ("page", "query", "anchor", "step", "part"),
    [
        ("river", RIVER, "", "drop", "drop"),
        ("river", f"{RIVER}&reward=1", "", "carve", "carve"),
        ("river", "rule=iwd-printed", "", "carve", "carve"),
        ("flow_shop", "v=1&instance=workshop&seed=1", "", "order", "order"),
        ("flow_shop", "v=1&instance=rec13&seed=7", "", "order", "order"),
        ("flow_shop", "v=1&instance=workshop&seed=7", "", "beat-iwd", "challenge"),
        ("flow_shop", "v=1&instance=workshop&seed=1", "all-orders", "all-orders", "growth"),
        ("flow_shop", "", "beat-iwd", "beat-iwd", "challenge"),
        ("search", SEARCH, "", "moves", "steps"),
        ("search", SEARCH, "landscape", "landscape", "valleys"),
        ("search", SEARCH, "ways-out", "ways-out", "ways"),
        ("search", "way=restart&runs=100", "", "ways-out", "ways"),
        ("search", "way=worse", "", "worse", "ways"),
        ("search", "way=tabu", "ways-out", "tabu", "ways"),
        ("search", "way=population", "", "population", "ways"),
        ("search", "way=tabu", "swarm", "swarm", "swarm"),
        ("search", "", "ideas", "ideas", "ideas"),
    ],
)
def test_a_released_link_opens_its_figure_and_keeps_its_values(page, query, anchor, step, part):
    values = dict(parse_qsl(query))
    app = new_app(page, **values)
    app.session_state["store"], app.session_state["anchor"] = SessionStore({}), anchor
    [figure] = figures_of(app.run())
    assert (complaints(app), app.query_params["step"], figure["part"]) == ([], step, part)
    assert values.items() <= dict(app.query_params).items()
    asks = step in ("drop", "all-orders", "landscape", "ways-out") and values.get("runs") != "100"
    assert figure.get("waits", False) == asks


@pytest.mark.parametrize(
    ("key", "step", "answer", "words"),
    [
        ("river.erosion", "drop", 2, "Almost none"),
        ("river.length", "carve", 0, "The short cut"),
        ("flow_shop.matters", "order", 2, "Over ten hours"),
        ("flow_shop.growth", "all-orders", 1, "Days"),
        ("flow_shop.rare", "beat-iwd", 0, "One"),
        ("search.greedy", "moves", 1, "No"),
        ("search.odds", "landscape", 2, "Nearly always"),
        ("search.balance", "ways-out", 0, "Never restart"),
        ("search.inertia", "inertia", 2, "Never"),
    ],
)
def test_a_stored_answer_is_found_on_its_step_and_recorded_in_both_languages(key, step, answer, words):
    page, stored = key.partition(".")[0], {f"predict.{key}": str(answer)}
    english, chinese = (open_app(page, stored, step=step, lang=language) for language in ("en", "zh"))
    [question] = chinese.radio
    recorded = english.session_state["predictions"][key].words
    assert recorded["en"][1] == words
    assert recorded["zh"][:2] == [question.label.partition("** ")[2], question.options[answer]]
    assert not any(figure.get("waits") for figure in figures_of(english))
