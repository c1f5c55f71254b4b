"""The debugger shows the very run that `solve` makes."""

import itertools

import pytest

import iwdcore as iwd
from iwdcore.lessons._river import RULES
from iwdcore.lessons._trace import GENERATIONS, PARAMS, SMALL, extremes, trace_iwd
from iwdcore.lessons._trace_pso import SWARM, trace_pso
from iwdcore.lessons._trace_times import read_times, write_times
from tests import plain

SEEDS = [*range(40), 2**53 - 1]
TIMES = SMALL.times.tolist()


def whole_frames(*setup):
    return list(itertools.accumulate(trace_iwd(*setup), lambda before, change: before | change))


@pytest.mark.parametrize("rule", RULES)
def test_every_generation_ends_as_in_solve(rule):
    own = [SMALL, read_times("3;0"), read_times("0 0;0 0"), iwd.Instance(iwd.load_instance("car1").times[:6])]
    for seed, (instance, printed) in zip(SEEDS, itertools.cycle(itertools.product(own, (0, 1)))):
        settings = vars(PARAMS) | {"printed_time": printed, "generations": GENERATIONS}
        result = iwd.solve(instance, rule, seed=seed, record=True, **settings)
        frames = whole_frames(rule, seed, printed, instance)
        ends = [frame for frame in frames if frame["kind"] in ("soil", "repeat", "output")]
        for shown, real in zip(ends, result.frames, strict=True):
            assert shown["soil"] == real.soil.tolist()
            assert [drop["order"] for drop in shown["drops"]] == real.population.tolist()
            assert [drop["fit"] for drop in shown["drops"]] == real.population_makespans.tolist()
            assert shown["best"] == {"order": list(real.order), "fit": real.makespan}
        assert tuple(best["fit"] for best in ends[-1]["history"]) == result.history


@pytest.mark.parametrize("rule", RULES)
def test_every_move_can_be_redone_by_hand(rule):
    frames = whole_frames(rule, 7)
    moves = [(frames[index - 4], frame) for index, frame in enumerate(frames) if frame["kind"] == "erode"]
    assert len(moves) == GENERATIONS * PARAMS.population * SMALL.n_jobs
    for before, after in moves:
        fit = before["drops"][after["drop"]]["fit"]
        assert after["start"] == {"fit": fit, "velocity": 1000 / fit, "load": fit / 1000}
        left = [job for job in range(SMALL.n_jobs) if job not in before["route"]]
        paths = before["soil"][before["route"][-1] + 1 if before["route"] else 0]
        weights = plain.weights(rule, [paths[job] for job in left])
        assert (after["candidates"], after["weights"]) == (left, pytest.approx(weights))
        place = left.index(after["job"])
        assert sum(weights[:place]) <= after["draw"] * sum(weights) < sum(weights[: place + 1])
        soil = paths[after["job"]]
        velocity = before["velocity"] + 0.1 / (1 + soil**2)
        taken = 0.1 / (1 + velocity**-2)
        shown = after["velocity"], after["taken"], after["soil"][after["row"]][after["job"]], after["load"]
        assert shown == pytest.approx((velocity, taken, 0.1 * soil - 0.9 * taken, before["load"] + taken))


def test_typed_times_are_read_as_people_write_them():
    assert read_times(" ３，４；5\t6\r\n\n7、 0 \n").times.tolist() == [[3, 4], [5, 6], [7, 0]]
    assert read_times(write_times(SMALL)) == read_times(write_times(SMALL, ",", ";")) == SMALL


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("", "0 × 0"),
        ("1 2", "1 × 2"),
        ("1;" * 7, "7 × 1"),
        ("1 2 3 4 5 6;" * 2, "2 × 6"),
        ("1 2;3", "J2"),
        ("1,5 2\n3 4", "Job 1 has the time '1.5'"),
        *((f"1 2;3 {cell}", f"Job 2 has the time '{cell}'") for cell in ("x", "-1", "2.5", "10000", "nan")),
    ],
)
def test_times_that_do_not_fit_are_refused_with_the_cause(typed, cause):
    with pytest.raises(iwd.InputError, match=cause):
        read_times(typed)


def test_all_nine_steps_come_in_the_papers_order():
    assert list(dict.fromkeys(frame["step"] for frame in trace_iwd("iwd", 1))) == list(range(1, 10))


def test_the_pso_update_is_that_of_solve():
    for seed in SEEDS:
        frames = iwd.solve(SMALL, "pso", seed=seed, generations=6, record=True, **vars(SWARM)).frames
        for generation in (1, 3, 6):
            particles = trace_pso(seed, generation)
            for prefix, frame in (("", frames[generation - 1]), ("new_", frames[generation])):
                assert [list(each[f"{prefix}order"]) for each in particles] == frame.population.tolist()
                assert [each[f"{prefix}fit"] for each in particles] == frame.population_makespans.tolist()


def test_the_question_on_the_best_and_the_worst_drop():
    fits = [plain.makespan(TIMES, order) for order in itertools.permutations(range(SMALL.n_jobs))]
    for shown, fit in zip(extremes(), (min(fits), max(fits)), strict=True):
        assert shown == pytest.approx((fit, 0.1 / (1 + (1000 / fit + 0.1 / 1.25) ** -2)))
