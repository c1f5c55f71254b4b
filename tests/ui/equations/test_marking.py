"""Students work out every hop of a run, by eqs. 9-11 as this file has them, and type their answers."""

import pytest

from iwdcore.lessons._trace import SMALL, trace_iwd
from iwdcore.lessons._trace_times import read_times

# Each hop is its step and the texts for its four boxes. Gives what is said at each box.
TYPE = """(scrubber, hops) => hops.map(([step, texts]) => {
    scrubber.value = step;
    scrubber.dispatchEvent(new Event("input"));
    const boxes = [...scrubber.closest(".view").querySelectorAll(".answer")];
    return texts.map((text, k) => {
        boxes[k].value = text;
        for (const type of ["input", "change"]) boxes[k].dispatchEvent(new Event(type));
        return boxes[k].parentElement.querySelector(".remark").dataset.outcome;
    });
})"""


def hops(*run):
    """Each hop's step, whether it begins a walk, and the numbers before it."""
    frames = enumerate(trace_iwd(*run))
    return [(step, frame["row"] == 0, frame["before"]) for step, frame in frames if frame["kind"] == "choose"]


def rounded(value, places=3):
    return round(value * (1 + 1e-12), places)


def work(velocity, soil, load, printed, keep=rounded, speed_places=3):
    after = rounded(velocity + keep(0.1 / (1 + keep(keep(soil) ** 2))), speed_places)
    time = keep(1 / (velocity if printed else after))
    taken = rounded(0.1 / (1 + keep(time**2)))
    return after, taken, rounded(keep(0.1 * keep(soil)) - keep(0.9 * taken)), rounded(load + taken)


def rounds_the_results(before, own, printed):
    return work(before["velocity"], before["soil"], before["load"], printed, keep=lambda value: value)


def rounds_everything(before, own, printed):
    velocity, soil, load = (rounded(rounded(before[name], 4)) for name in ("velocity", "soil", "load"))
    return work(velocity, soil, load, printed)


def goes_on_from_their_own_answers(before, own, printed):
    velocity, load = (own[0], own[3]) if own else (rounded(before["velocity"]), rounded(before["load"]))
    return work(velocity, before["soil"], load, printed, speed_places=2)


@pytest.mark.parametrize("student", [rounds_the_results, rounds_everything, goes_on_from_their_own_answers])
@pytest.mark.parametrize(("seed", "printed", "times"), [(1, 0, ""), (2, 1, ""), (3, 0, "90,400;310,70;250,260")])
def test_a_student_who_rounds_is_right_at_every_hop(stage, student, seed, printed, times):
    page = stage(f"/equations?seed={seed}&printed_time={printed}" + (times and f"&times={times}"))
    typed, own = [], None
    for step, is_first, before in hops("iwd", seed, printed, read_times(times) if times else SMALL):
        own = student(before, None if is_first else own, printed)
        typed.append((step, [f"{own[0]:.3f}".removesuffix("0"), *(f"{value:.3f}" for value in own[1:])]))
    said = page.get_by_role("slider", name="Position").evaluate(TYPE, typed)
    assert [(hop, marks) for hop, marks in zip(typed, said, strict=True) if marks != ["right"] * 4] == []


def test_slips_stay_wrong_and_are_named(stage):
    page, typed = stage("/equations?step=debugger"), []
    for step, _, before in hops("iwd", 1):
        velocity, taken, soil, load = rounds_everything(before, None, printed=0)
        slips = 0.1 / (1 + before["soil"] ** 2), 0.1 / (1 + velocity**2), soil + 1.8 * taken, load + 0.003
        typed.append((step, [f"{value:.3f}" for value in slips]))
    said = page.get_by_role("slider", name="Position").evaluate(TYPE, typed)
    assert len(said) == 45
    assert {(*marks[:3], marks[3] == "right") for marks in said} == {("gain", "time", "sign", False)}
