import iwdcore as iwd
from iwdcore.exports._run_file import dump_runs
from iwdcore.ui.frame.state._link import pack_instance
from tests.ui.apps import labelled, open_app, said


def test_a_preset_box_that_lags_behind_the_inputs_cannot_undo_them():
    def box():
        return next(each for each in app.selectbox if each.label == "Preset")

    app = open_app("lab", step="race")
    first = box().key
    box().select("figure3").run()
    assert (box().key, box().value, app.session_state["lab.population"]) == (first, "figure3", 50)
    app.session_state["lab.population"] = 7
    app.run()
    assert box().key != first
    assert (box().value, app.session_state["lab.population"]) == (None, 7)


def test_an_unfinished_proof_gives_its_lower_bound():
    app = open_app("lab", instance="ta051", algorithms="exact", evaluations="20000", run="1")
    bound = iwd.solve("ta051", "exact", evaluations=20000).lower_bound
    assert f"no order is shorter than {bound}." in said(app.markdown)


def test_a_run_file_sets_the_visitors_own_instance_aside():
    mine, theirs = iwd.Instance([[3, 2], [1, 4]], name="mine"), iwd.Instance([[5, 1], [2, 9]], name="theirs")
    app = open_app("lab", instance="own", data=pack_instance(mine))
    app.session_state["lab_files"] = True
    app.run().file_uploader("lab.upload").upload("run.json", dump_runs([iwd.solve(theirs)]), "application/json").run()
    assert (app.session_state["own_instance"], "'mine' (2×2), is set aside" in said(app.info)) == (theirs, True)
    assert labelled(app.button, "Back to mine").click().run().session_state["own_instance"] == mine


def test_a_link_addresses_for_others_leaves_presenter_mode_behind():
    app = open_app("lab", step="race", present="1")
    app.session_state["lab_files"] = True
    assert (app.run().query_params["present"], "present" in app.code[0].value) == ("1", False)


def test_nobody_sees_another_visitors_data():
    assert not open_app("lab", instance="own", run="1", data=pack_instance(iwd.Instance([[3, 2]]))).warning
    assert "does not hold it" in said(open_app("lab", instance="own").warning)
