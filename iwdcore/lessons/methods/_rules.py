"""The traces of the three hand rules: Johnson, Palmer and CDS."""

from collections.abc import Iterator, Sequence
from typing import Any

from iwdcore.lessons.methods._parts import Part, completions, gantt, listed, orders, row, table
from iwdcore.lessons.methods._steps import Trace, makespan_in_ticks, signed
from iwdcore.solvers.algorithms._cds import folds
from iwdcore.solvers.algorithms._johnson import is_proven, johnson_order, two_sums
from iwdcore.solvers.algorithms._palmer import palmer_order, slope, weight


def _so_far(cells: Sequence[str], count: int) -> list[str]:
    return [*cells[:count], *[""] * (len(cells) - count)]


def _as_listed(trace: Trace) -> Part:
    return gantt("as_listed", range(len(trace.search.times)))


def _two_times(trace: Trace, k: int) -> tuple[list[str], list[str]]:
    sums = [two_sums(job_times, k) for job_times in trace.search.times]
    return [trace.time(a) for a, _ in sums], [trace.time(b) for _, b in sums]


def _written_sum(trace: Trace, times: Any) -> str:
    terms = " + ".join(map(trace.time, times))
    return terms if len(times) == 1 else f"{terms} = {trace.time(sum(times.tolist()))}"


def _groups(trace: Trace, k: int) -> tuple[list[int], list[int]]:
    """Johnson's order, as its front group and its back group."""
    order = listed(johnson_order(trace.search.times, k))
    in_front = sum(a < b for a, b in (two_sums(job_times, k) for job_times in trace.search.times))
    return order[:in_front], order[in_front:]


def _placements(group: list[int], keys: Sequence[str]) -> Iterator[tuple[int, list[int]]]:
    """Each job of a sorted group, with the later ones that have the same key."""
    for index, job in enumerate(group):
        yield job, [other for other in group[index + 1 :] if keys[other] == keys[job]]


def _order_row(placed: list[int], n_jobs: int) -> Part:
    return row("order", [*placed, *[None] * (n_jobs - len(placed))], marked=placed[-1:])


def johnson(trace: Trace) -> None:
    times = trace.search.times
    n, m = times.shape
    k = trace.search.params.machines_summed(m)
    a, b = _two_times(trace, k)
    empty = orders("building", _order_row([], n))
    known = 0 if m > 2 else n  # on two machines, a and b are the times themselves
    beyond_three = "begin_all_but_one" if trace.search.params.all_but_one else "begin_halves"
    begin = {1: "begin_one", 2: "begin_two", 3: "begin_three"}.get(m, beyond_three)
    trace.step(1, begin, table({"a": _so_far(a, known), "b": _so_far(b, known)}), empty, _as_listed(trace), k=k, m=m)
    for job in range(known, n):
        sums = table({"a": _so_far(a, job + 1), "b": _so_far(b, job + 1)}, job=job)
        written = {"a": _written_sum(trace, times[job, :k]), "b": _written_sum(trace, times[job, -k:])}
        trace.step(1, "sums", sums, empty, _as_listed(trace), job=[job], **written)

    front, back = _groups(trace, k)
    placed: list[int] = []

    def picture(job: int | None) -> tuple[Part, Part]:
        groups = row("front", sorted(front), faded=placed), row("back", sorted(back), faded=placed)
        return table({"a": a, "b": b}, job=job), orders("building", *groups, _order_row(placed, n))

    trace.step(2, "split", *picture(None), _as_listed(trace), front=sorted(front), back=sorted(back))
    for line, says, group, keys in ((3, "front", front, a), (4, "back", back, b)):
        for job, tied in _placements(group, keys):
            placed.append(job)
            values = {"job": [job], "key": keys[job], "place": len(placed), "tied": tied}
            trace.step(line, f"{says}_tie" if tied else says, *picture(job), gantt("so_far", placed), **values)
    trace.search.start()
    trace.finish(5, "proven" if is_proven(times) else "heuristic", completions(placed))


def palmer(trace: Trace) -> None:
    times = trace.search.times
    n, m = times.shape
    weights = [signed(weight(k, m)) for k in range(1, m + 1)]
    slopes = [trace.time(slope(job_times)) for job_times in times]
    placed: list[int] = []

    def picture(known: int, job: int | None) -> tuple[Part, Part]:
        sums = table({"slope": _so_far(slopes, known)}, job=job, weights=weights)
        return sums, orders("building", _order_row(placed, n))

    trace.step(1, "weights", *picture(0, None), _as_listed(trace), m=m, weights=", ".join(weights))
    for job in range(n):
        terms = " + ".join(f"{each}×{trace.time(time)}" for each, time in zip(weights, times[job], strict=True))
        values: dict[str, Any] = {"job": [job], "terms": terms.replace("+ −", "− "), "slope": slopes[job]}
        trace.step(2, "slope", *picture(job + 1, job), _as_listed(trace), **values)
    for job, tied in _placements(listed(palmer_order(times)), slopes):
        placed.append(job)
        values = {"job": [job], "slope": slopes[job], "place": len(placed), "tied": tied}
        trace.step(3, "place_tie" if tied else "place", *picture(n, job), gantt("so_far", placed), **values)
    trace.search.start()
    trace.finish(4, "heuristic", completions(placed))


def cds(trace: Trace) -> None:
    times = trace.search.times
    m = times.shape[1]
    tried: list[tuple[list[int], int]] = []

    def candidates(*new: Part) -> Part:
        best = min(range(len(tried)), key=lambda index: tried[index][1], default=None)
        rows = [
            row(("fold", index + 1), order, trace.time(makespan), state="chosen" if index == best else None)
            for index, (order, makespan) in enumerate(tried)
        ]
        return orders("candidates", *rows, *new)

    def waiting(k: int) -> Part:
        return candidates(row(("fold", k), [None] * len(times), state="now"))

    trace.step(1, "begin", table({}), waiting(1), _as_listed(trace), m=m, count=len(folds(m)))
    for k in folds(m):
        a, b = _two_times(trace, k)
        sums = table({"a": a, "b": b}, machines=sorted({*range(k), *range(m - k, m)}))
        written = {"a": _written_sum(trace, times[0, :k]), "b": _written_sum(trace, times[0, -k:])}
        chart = gantt("tried", tried[-1][0]) if tried else _as_listed(trace)
        trace.step(2, "fold", sums, waiting(k), chart, k=k, job=[0], **written)
        front, back = _groups(trace, k)
        order = front + back
        new = row(("fold", k), order, cuts=(0, len(front)) if front else None, state="now")
        trace.step(3, "order", sums, candidates(new), gantt("tried", order), front=front, back=back)
        makespan = makespan_in_ticks(times, order)
        best = min((each for _, each in tried), default=makespan)
        says = "first" if not tried else "better" if makespan < best else "equal" if makespan == best else "worse"
        tried.append((order, makespan))
        values = {"makespan": trace.time(makespan), "best": trace.time(best)}
        trace.step(4, says, sums, candidates(), gantt("tried", order), **values)
    trace.search.start()
    says = "proven" if is_proven(times) else "heuristic"
    trace.finish(5, says, completions(trace.search.score.order), candidates(), shows_order=False)
