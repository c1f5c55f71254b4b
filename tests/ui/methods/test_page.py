import json

import numpy as np
import pytest

import iwdcore as iwd
from iwdcore.lessons.methods._catalogue import METHODS, specs_of
from iwdcore.problem._json import instance_to_json
from iwdcore.ui.frame.state._link import pack_instance
from tests import plain_rivals
from tests.ui.apps import open_app, reopen


def printed_by(app, capsys):
    """Runs the call that the page shows, and checks each comment against what its line prints."""
    assert not app.exception
    (call,) = (code.value for code in app.code)
    names = {}
    exec(call, names)
    printed = [line.split()[0] for line in capsys.readouterr().out.splitlines()]
    assert printed == [line.partition("# ")[2].partition(";")[0] for line in call.splitlines() if "print(" in line]
    return names["result"]


def query(app):
    return {key: value[0] if isinstance(value, list) else value for key, value in app.query_params.items()}


@pytest.mark.parametrize("method", ["cds", "ga", "exact", "ants"])
def test_the_address_opens_whole_and_the_call_runs(method, capsys):
    first = open_app("methods", method=method, seed="7")
    again = open_app("methods", **query(first))
    assert (query(again), list(again.warning)) == (query(first), [])
    assert set(query(first)) == {
        "v",
        "lang",
        "method",
        "instance",
        "seed",
        *(specs_of(method) if method in METHODS else ()),
    }
    result = printed_by(again, capsys)
    assert (result.algorithm, result.seed) == (method.replace("ants", "aco"), 7)


def test_an_own_instance_is_used_and_goes_into_the_address(capsys):
    own = iwd.Instance([[1.5, 2], [3, 1], [2, 2]])
    stored = {"own_instance": json.dumps(instance_to_json(own))}
    app = open_app("methods", stored, method="neh", instance="own")
    assert (printed_by(app, capsys).instance, query(app)["data"]) == (own, pack_instance(own))


def test_without_a_usable_own_instance_the_page_says_what_to_do(capsys):
    large = pack_instance(iwd.Instance(np.ones((21, 2), int)))
    for data, cause in (({}, "no instance of your own"), ({"data": large}, "21 × 2")):
        app = open_app("methods", instance="own", **data)
        assert cause in app.info[0].value
        assert printed_by(app, capsys).instance.n_jobs == 5
    app = open_app("methods", method="ants", instance="own", data=large)
    assert ("20 jobs" in app.warning[0].value, query(app)["instance"]) == (True, "rec07")


def test_a_bad_setting_is_named_and_the_run_stays(capsys):
    app = open_app("methods", method="ga", population="5", seed="3")
    app.number_input(key="methods.ga.population").set_value(11).run()
    app.number_input(key="methods.seed").set_value(-1).run()
    assert [error.value.split()[0] for error in app.error] == ["Seed", "Population"]
    result = printed_by(app, capsys)
    assert (result.seed, result.settings["population"]) == (3, 5)
    app.session_state["methods.method"] = "johnson"  # which shows no seed to mend
    assert list(app.run().error) == []


def test_a_damaged_link_is_read_as_far_as_it_goes():
    app = open_app("methods", method="tabu", instance="typed", table="1 2\n3 4", rows="columns", neighbours="500")
    assert all(name in app.warning[0].value for name in ("rows", "neighbours"))
    assert (query(app)["table"], query(app)["rows"]) == ("1 2\n3 4", "jobs")


def test_johnsons_rule_opens_on_two_machines_unless_a_link_names_an_instance(capsys):
    app = open_app("methods")
    result = printed_by(app, capsys)
    assert (result.algorithm, result.instance.n_machines, result.optimal) == ("johnson", 2, True)
    for method, source in (("neh", "workshop"), ("johnson", "two")):
        assert query(app.pills(key="methods.method").set_value(method).run())["instance"] == source
    released = open_app("methods", v="1", method="johnson", instance="workshop", seed="1")
    assert (printed_by(released, capsys).instance.n_machines, list(released.warning)) == (3, [])


def test_johnsons_sums_can_be_those_of_the_books_and_a_released_link_keeps_halves(capsys):
    times = [[5, 9, 1, 6], [4, 1, 9, 2], [7, 3, 3, 8], [2, 8, 2, 3]]
    table = "\n".join(" ".join(map(str, row)) for row in times)
    app = open_app("methods", v="1", method="johnson", instance="typed", seed="1", rows="jobs", table=table)
    halves = list(printed_by(app, capsys).order)
    assert (halves, list(app.warning)) == (plain_rivals.johnson(times, 2), [])
    app.pills(key="methods.johnson.all_but_one").set_value(1).run()
    assert list(printed_by(reopen(app), capsys).order) == plain_rivals.johnson(times, 3) != halves
