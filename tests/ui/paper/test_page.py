import re

import pytest

import iwdcore as iwd
from iwdcore.paper._printed import TABLE_4, figure_tasks, table4
from iwdcore.studies._batch import Batch
from iwdcore.ui.frame.server._work_queue import POOL
from tests.ui.apps import open_app


def visit(**query):
    return open_app("paper", **query)


def said(app):
    return " ".join(each.value for each in app.markdown)


def cells(app):
    return re.findall(r"<td[^>]*>([^<]*)", "".join(each.proto.body for each in app.get("html")))


def rules(app):
    assert not app.exception
    return said(app).count("Rule:")


def test_a_section_runs_only_when_opened():
    app = visit(section="misprints")
    assert "paper.kept" not in app.session_state
    app.session_state["step"] = "figures"
    assert rules(app.run()) == 3
    assert list(app.session_state["paper.kept"]) == ["figure3"]


def test_a_stopped_figure_gets_no_verdict_until_it_is_run_in_full():
    app = visit(section="figure3")
    stopped = Batch(figure_tasks("figure3", 1)[:3])
    while not stopped.done:
        stopped.advance(POOL, 1)
    app.session_state["paper.figure3.batch"] = stopped
    assert rules(app.run()) == 0
    assert "3 of 30 runs" in app.warning[0].value
    assert rules(app.button(key="paper.figure3.again").click().run()) == 3


def test_a_bad_seed_gets_a_message():
    app = visit(section="figure3").number_input(key="paper.seed").set_value(-1).run()
    assert "seed must be a whole number" in app.error[0].value.lower()


def test_the_page_opens_on_the_claims_and_leads_on_to_the_averages():
    app = visit()
    assert "three claims" in app.title[0].value
    assert cells(app) == []
    app.button(key="paper.check.table4").click().run()
    assert "best relative error (BRE)" in said(app)
    assert len(cells(app)) == 9 * 6
    assert cells(visit(**app.query_params)) == cells(app)


@pytest.mark.parametrize("section", ["table4", "figure3", "figure4", "table1", "claims", "misprints"])
def test_a_released_link_shows_its_numbers(section):
    """The figures are those that the release showed."""
    step = "figures" if section.startswith("figure") else section
    app = visit(v="1", seed="1", section=section, axis="evaluations", function="f2", tries="0")
    assert (list(app.exception), list(app.warning), app.query_params["step"]) == ([], [], step)
    expected = {
        "table4": "Rec13 1930 9.69 4.30 12.61 9.63 14.77 12.07",
        "figure3": "PSO 5 / 10 10 / 10 17.0 ≈ 26 IWD 10 / 10 10 / 10 7.4 ≈ 9",
        "figure4": "PSO 1 / 10 8 / 10 3.0 ≈ 114 IWD 10 / 10 10 / 10 7.0 ≈ 22",
        "table1": "f1 1.42e-17 1.42e-17 1.42e-17",
        "claims": "Mean evaluations: IWD 7,500, PSO 135,650",
        "misprints": "MATLAB 7.0",
    }
    for each in (app, visit(**app.query_params)):
        assert expected[section] in " ".join([*cells(each), said(each)])


def test_random_orders_join_the_bars_only_after_the_prediction():
    app = visit(step="chance")
    assert "Random" not in app.get("plotly_chart")[0].proto.spec
    assert "Random" in app.radio(key="predict.paper.chance").set_value(0).run().get("plotly_chart")[0].proto.spec


def test_a_typed_link_with_only_a_seed_shows_the_whole_of_table_4():
    assert {f"{value:.2f}" for value in table4(2)[["bre", "are", "wre"]].to_numpy().ravel()} <= set(
        cells(visit(seed="2"))
    )


def test_a_fair_chance_for_pso_goes_into_the_address():
    app = visit(section="fair")
    assert "With the paper's settings" in said(app)
    app.button(key="paper.give").click().run()
    drops = iwd.compare(TABLE_4, "iwd")["are"].mean()
    swarm = iwd.compare(TABLE_4, "pso", w=0.4, evaluations=6030)["are"].mean()
    assert f"shrinks to {swarm:.2f} − {drops:.2f} = " in said(app)
    assert said(visit(**app.query_params)) == said(app)
    assert "Ignored w" in visit(section="fair", w="7").warning[0].value


def test_the_claims_judge_the_runs_of_their_sections():
    app = visit(section="figure3")
    hits = cells(app)[cells(app).index("PSO") + 1].split()[0]
    app.session_state["step"] = "claims"
    assert "into 11 checks" in said(app.run())
    for claim, words in (("On Car1 both hit", f"PSO {hits},"), ("On Car6 IWD is clearly", "PSO not reproduced")):
        assert words in next(each.value for each in app.markdown if claim in each.value)
