"""The three tasks of the Lab's path, and the race that they must leave alone."""

import iwdcore as iwd
from tests.ui.apps import complaints, open_app, reopen, said, stored_by


def go(app, step):
    app.session_state["step"] = step
    return app.run()


def verdicts(app):
    return [words.count("Right.") for each in app.markdown if "Right." in (words := each.value) or "Not yet." in words]


def test_a_released_link_opens_the_race_and_a_newcomer_the_first_task():
    assert open_app("lab", instance="rec13", run="1").session_state["step"] == "race"
    newcomer = open_app("lab")
    assert (newcomer.session_state["step"], complaints(reopen(newcomer))) == ("read", [])


def test_readings_are_checked_against_the_run():
    app, run = open_app("lab", step="read"), iwd.solve("rec13")
    assert verdicts(app) == []
    app.number_input("lab.task.curve").set_value(run.makespan)
    app.number_input("lab.task.gantt").set_value(run.order[-1] + 1)
    assert verdicts(app.run()) == [0, 1]
    app.number_input("lab.task.curve").set_value(iwd.solve("rec13", generations=20).makespan)
    assert verdicts(app.run()) == verdicts(reopen(app)) == [1, 1]


def test_the_race_is_fair_when_pso_has_twice_the_generations():
    app = open_app("lab", step="fair")
    assert "IWD made 30 + 100 × 30 × 2 = 6,030 evaluations, and PSO 30 + 100 × 30 = 3,030." in said(app.markdown)
    assert verdicts(app) == []
    assert verdicts(app.slider("lab.task.pso_generations").set_value(225).run()) == [0]
    assert verdicts(app.slider("lab.task.pso_generations").set_value(200).run()) == [1]
    assert f"1993 against {iwd.solve('rec13', 'pso', generations=200).makespan}." in said(app.markdown)


def test_only_soil_that_learns_shows_a_channel():
    app = open_app("lab", step="channel")
    assert verdicts(app) == []
    assert verdicts(app.slider("lab.task.rho").set_value(0.3).run()) == [0]
    assert verdicts(app.radio("lab.task.rule").set_value("iwd-learning").run()) == []
    assert "Now raise it." in said(app.markdown)
    assert verdicts(app.slider("lab.task.learning_rate").set_value(0.5).run()) == [1]


def test_the_tasks_leave_the_visitors_race_and_pins_as_they_were():
    def work(app):
        return {key: stored_by(app)[key] for key in ("lab.race", "lab.pins", "lab.left")}

    app = open_app("lab", instance="car2", objective="no_wait", seed="5", rho="0.4", evaluations="900", run="1")
    before = work(app.button("lab.pin").click().run())
    go(app, "fair").slider("lab.task.iwd_generations").set_value(50).run()
    go(app, "channel").slider("lab.task.rho").set_value(0.2).run()
    assert work(app) == before
    for visit in (app, reopen(app)):
        go(visit, "race")
        assert (work(visit), visit.query_params["run"], complaints(visit)) == (before, "1", [])
