"""The Lab under the objectives other than the makespan."""

import pytest
from playwright.sync_api import expect

import iwdcore as iwd
from iwdcore.exports._run_file import dump_runs
from iwdcore.ui.frame.widgets._objective import ready_for
from tests.ui.apps import complaints, open_app, reopen, said
from tests.ui.harness import button
from tests.ui.lab.race import finished
from tests.ui.stage import using


def shown(app):
    return app.session_state["lab.race"]["shown"].results


@pytest.mark.parametrize(
    ("objective", "name"),
    [("flow_time", "total flow time"), ("tardiness", "total tardiness"), ("no_wait", "no-wait makespan")],
)
def test_a_race_shows_the_values_of_its_objective(stage, objective, name):
    page = stage(f"/lab?instance=rec13&objective={objective}&run=1")
    instance = ready_for(iwd.load_instance("rec13"), objective)
    values = [str(iwd.solve(instance, algorithm, objective=objective).value) for algorithm in ("iwd", "pso")]
    assert f"with {name} {values[0]}." in finished(page)[0]
    expect(page.locator(".score")).to_have_text(values)
    expect(page.locator(".convergence header")).to_contain_text("(textbook rule)")
    assert ("%" in page.locator(".gantt header").first.inner_text()) == (
        objective == "no_wait"
    )  # the only one published


def test_the_picker_follows_the_objective(stage):
    page = stage("/lab?instance=car1&algorithms=iwd,johnson")
    with using(page) as app:
        app.selectbox("lab.objective").select("flow_time")
    expect(page.locator(".field .chip")).to_have_text(["IWD"])
    page.locator(".field").click()
    expect(button(page, "NEH")).to_be_visible()
    expect(button(page, "CDS")).to_have_count(0)
    assert "for the makespan only: Johnson" in said(app.caption)


def test_the_objective_is_kept_and_a_released_link_means_the_makespan():
    app = open_app("lab", instance="car1", objective="tardiness", run="1")
    assert "due dates are generated" in said(app.caption)
    app.button("lab.pin").click().run()
    again = reopen(app)
    assert (again.query_params["objective"], complaints(again)) == ("tardiness", [])
    assert shown(again)[0].value == again.session_state["lab.pins"]["A"].results[0].value == shown(app)[0].value

    again.selectbox("lab.objective").select("makespan")
    again.button("lab.run").click().run()
    assert (shown(again)[0].value, "objective" in again.query_params, complaints(again)) == (7038, False, [])


def test_a_run_file_brings_its_objective_and_keeps_a_bundled_instance_bundled():
    saved = iwd.solve(ready_for(iwd.load_instance("car3"), "tardiness"), "sa", objective="tardiness")
    app = open_app("lab", step="race")
    app.session_state["lab_files"] = True
    app.run().file_uploader("lab.upload").upload("run.json", dump_runs([saved]), "application/json").run()
    assert [app.query_params[key] for key in ("instance", "objective", "run")] == ["car3", "tardiness", "1"]
    assert shown(app)[0].frames[-1].value == saved.value
