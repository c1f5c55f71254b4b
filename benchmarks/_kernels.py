"""The solvers alone: vectorisation, studies, threads and growth."""

import re
import tracemalloc
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from statistics import median
from typing import Any

import numba
import numpy as np

import iwdcore as iwd
from benchmarks._measure import Figure, at_least, at_most, median_seconds, seconds
from iwdcore._optional import unofficial
from iwdcore.paper._printed import TABLE_4, table4
from iwdcore.solvers.algorithms._iwd import Constants, Iwd, IwdParams, River, walk
from iwdcore.solvers.kernels._evaluate import Lanes, make_lanes, makespan_of, makespans
from iwdcore.solvers.kernels._jit import FAST_PATH, kernel
from iwdcore.solvers.kernels._types import Counts, Orders, Rng, Times


@kernel
def _one_by_one(times: Times, free: Times, populations: Orders, out: Counts) -> None:
    for population in populations:
        for i in range(len(population)):
            out[i] = makespan_of(times, population[i], free)


@kernel
def _in_lanes(lanes: Lanes, populations: Orders, out: Counts) -> None:
    for population in populations:
        makespans(lanes, population, out)


def _vectorisation() -> Iterator[Figure]:
    for name in ("car1", "rec13", "rec41", "ta111"):
        times = iwd.load_instance(name).times.astype(np.int32)
        n, m = times.shape
        populations = np.random.default_rng(1).random((200, 30, n)).argsort().astype(np.int32)
        out, cells = np.empty(30, np.int64), populations.size * m
        scalar = median_seconds(partial(_one_by_one, times, np.empty(m, np.int32), populations, out)) / cells
        vector = median_seconds(partial(_in_lanes, make_lanes(times), populations, out)) / cells
        what = f"30 orders in lanes against one by one, {name.capitalize()} ({n} × {m})"
        yield at_least(what, scalar / vector, 4, "×", f"{vector * 1e9:.2f} against {scalar * 1e9:.2f} ns a cell")
    source: Any = makespans
    fresh = numba.njit(source.py_func)  # code from the disk cache cannot be inspected
    fresh(make_lanes(times), populations[0], out)
    found = re.findall(r"vpmaxsd.*%([xyz]mm)|smax\S*\s+(v)", fresh.inspect_asm(fresh.signatures[0]))
    registers = "/".join(sorted({"".join(groups) for groups in found}))
    yield Figure(
        "Vector max instructions in `makespans`", f"{len(found)}, on {registers} registers", "some", bool(found)
    )


@kernel
def _walks(river: River, constants: Constants, rng: Rng, count: int) -> None:
    for _ in range(count):
        walk(river.soil, constants, float(river.fitness[0]), rng, river.trials[0], river.weights)


def _profile() -> Figure:
    """Where the time of `iwd` goes: a whole run against its walks alone, in turns."""
    instance, walks = iwd.load_instance("rec13"), 30 * 100
    search = Iwd(instance, IwdParams(), 1)
    search.start()
    parts = partial(iwd.solve, instance), partial(_walks, search.river, search.constants, search.rng, walks)
    whole, walking = map(median, zip(*([seconds(part) for part in parts] for _ in range(101)), strict=True))
    per_move = walking / walks / instance.n_jobs
    return Figure(
        "Share of walking (eqs. 6-11) in `iwd`, Rec13", f"{walking / whole:.0%} ({per_move * 1e9:.0f} ns a move)"
    )


def _studies() -> Iterator[Figure]:
    yield at_most("All 160 runs of Table 4", median_seconds(partial(table4, 1)), 0.5, " s")
    study = partial(iwd.compare, TABLE_4, ["iwd", "pso"], runs=10, generations=1000)
    with ThreadPoolExecutor(1) as one, ThreadPoolExecutor(2) as two:
        pairs = [[seconds(partial(study, executor=pool)) for pool in (one, two)] for _ in range(5)]
    slow, fast = map(median, zip(*pairs, strict=True))
    what = "Two threads against one, Table 4 at 1,000 generations"
    yield at_least(what, slow / fast, 1.7, "×", f"{fast:.2f} against {slow:.2f} s")


def _cost(algorithm: str, name: str, generations: int) -> tuple[float, float, float]:
    """Seconds, peak bytes and work: the times added for PSO; for IWD the paths weighed, which dominate."""
    run = partial(iwd.solve, name, algorithm, generations=generations)
    elapsed = median_seconds(run, 3)
    tracemalloc.start()
    result = run()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    n, m = result.instance.times.shape
    return elapsed, peak, generations * n * (n + 1) / 2 if algorithm == "iwd" else result.evaluations * n * m


def _growth() -> Iterator[Figure]:
    for algorithm in ("iwd", "pso"):
        base = _cost(algorithm, "ta051", 100)
        for what, larger in (("50 × 20 to 500 × 20", ("ta111", 100)), ("100 to 1,000 generations", ("ta051", 1000))):
            time, memory, work = (after / before for after, before in zip(_cost(algorithm, *larger), base, strict=True))
            measured = f"time {time:.1f}×, memory {memory:.1f}×"
            yield Figure(f"`{algorithm}`, {what}", measured, f"≤ the work, {work:.1f}×", max(time, memory) <= work)


def kernels() -> Iterator[Figure]:
    if unofficial(FAST_PATH, "_vector_evaluate"):
        yield from _vectorisation()
    yield _profile()
    yield from _studies()
    yield from _growth()
