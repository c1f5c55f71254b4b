"""The button that tries a sweep's winner on other instances, and what came of it."""

import math
from dataclasses import replace

import streamlit as st

from iwdcore.problem._catalogue import load_instance
from iwdcore.studies._statistics import MIN_RUNS, contrasts
from iwdcore.studies._study import Study
from iwdcore.studies._tuning import other_instances, winner_and_rival
from iwdcore.ui.experiments._headline import verdict
from iwdcore.ui.experiments._outcome import Outcome
from iwdcore.ui.frame.base._language import errors_as_messages, plain, t
from iwdcore.ui.frame.base._sentences import in_a_row
from iwdcore.ui.frame.server._work_queue import begin_work, finish_work
from iwdcore.ui.frame.state import _inputs as inputs
from iwdcore.ui.frame.widgets._objective import as_chosen, ready_for

_KEY = "experiments.sweep.trial"


def trial_study(sweep: Outcome) -> Study:
    study, means = sweep.study, {arm: each.mean for arm, each in sweep.levels.items()}
    names = other_instances(list(map(as_chosen, study.instances)))
    others = [ready_for(load_instance(name), sweep.setup.objective) for name in names]
    return replace(study, instances=others, arms=winner_and_rival(study.arms, means), runs=max(study.runs, MIN_RUNS))


def trial_finding(sweep: Outcome, trial: Outcome) -> str:
    winner, rival = (arm.name for arm in trial.study.arms)
    names = t("paper.comma").join(trial.instance_labels().values())
    sentences = [
        t("experiments.trial.where", names=names),
        verdict(trial, contrasts(trial.runs, [(winner, rival)])[0]),
    ]
    if sweep.has_errors and trial.has_errors:
        before, after = (round(each.levels[rival].mean - each.levels[winner].mean, 2) for each in (sweep, trial))
        change = "gone" if after <= 0 else "shrinks" if after < before else "holds"
        label = plain(trial.arm_labels()[winner])
        sentences.append(t(f"experiments.trial.{change}", name=label, before=before, after=after))
    return in_a_row(sentences)


def offer_trial(sweep: Outcome) -> None:
    if len(sweep.levels) < 2 or any(math.isnan(each.mean) for each in sweep.levels.values()):
        return
    kept = st.session_state["experiments.sweep.kept"]
    with errors_as_messages():
        if inputs.button(t("experiments.trial.button"), key=_KEY, icon=":material/science:"):
            study = trial_study(sweep)
            begin_work(_KEY, study.tasks)
            kept["trying"] = Outcome(sweep.setup, study, study.table({}))
        if kept.get("trying") and (batch := finish_work(_KEY)):
            trial = kept.pop("trying").with_results(batch.results())
            if not trial.partial:
                kept["trial"] = trial
    if kept.get("trial"):
        st.markdown(trial_finding(sweep, kept["trial"]))
