"""Tables, reports and figures name the objective, and show what it counts."""

import pytest

import iwdcore as iwd
from iwdcore.charts import convergence, gantt
from iwdcore.exports._report import report
from iwdcore.exports._tables import schedule_rows, summary_rows

SHOP = iwd.Instance([[3, 2], [1, 4], [2, 2]], due_dates=[4, 20, 9.5])  # in this order, the jobs end at 5, 9 and 11


def red_lines(objective):
    line = gantt(SHOP, [0, 1, 2], objective=objective).data[-1]
    return line.name, [each for each in line.x if each is not None]


def test_a_gantt_chart_draws_what_is_counted():
    assert red_lines("flow_time") == ("Total flow time: 25", [0, 5, 0, 9, 0, 11])
    assert red_lines("tardiness") == ("Total tardiness: 2.5", [4, 5, 9.5, 11])
    assert red_lines("no_wait") == ("No-wait makespan: 11", [0, 3, 7, 9, 9, 11])
    with pytest.raises(iwd.InputError, match="needs a due date"):
        gantt("car1", range(11), objective="tardiness")


@pytest.mark.parametrize("objective", ["flow_time", "tardiness"])
def test_the_last_column_of_a_schedule_adds_up_to_the_value(objective):
    result = iwd.solve(SHOP, "sa", objective=objective)
    assert sum(row[-1] or 0 for row in schedule_rows([result], "en")[1:]) == result.value


def test_a_best_of_zero_or_none_gives_no_percentage():
    on_time = iwd.solve(iwd.Instance([[3, 2], [1, 4]], due_dates=[50, 50]), objective="tardiness")
    unknown = iwd.solve("rec13", objective="flow_time")
    for result, name in ((on_time, "Total tardiness"), (unknown, "Total flow time")):
        header, row = summary_rows([result], "en")
        assert (header[1], row[1], row[2]) == (name, result.value, "\N{EN DASH}")
        assert f"Objective: {name}" in report([result]).decode()
    assert summary_rows([on_time, unknown], "en")[2][1] == f"{unknown.value} (Total flow time)"


def test_curves_show_the_textbooks_rule_and_only_one_objective():
    result = iwd.solve("rec13", objective="flow_time")
    curve, rule = (figure := convergence(result)).data
    assert (figure.layout.yaxis.title.text, curve.y[-1]) == ("Total flow time", result.value)
    assert rule.name.startswith("Shortest first")
    with pytest.raises(iwd.InputError, match="different objectives"):
        convergence([result, iwd.solve("rec13")])
