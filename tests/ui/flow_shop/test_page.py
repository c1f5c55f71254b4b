import iwdcore as iwd
from tests.ui.apps import open_app


def test_the_sentence_on_iwds_run_follows_the_seed():
    unlucky = next(seed for seed in range(2, 500) if iwd.solve("car6", "iwd", seed=seed).makespan > 8505)
    for seed in (1, unlucky):
        words = " ".join(each.value for each in open_app("flow_shop", step="beat-iwd", seed=str(seed)).markdown)
        assert f"ended at **{iwd.solve('car6', 'iwd', seed=seed).makespan}**" in words
        assert ("missed the optimum" in words) == (seed == unlucky)
