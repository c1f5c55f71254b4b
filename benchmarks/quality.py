"""How good the algorithms' orders are, as Markdown tables for docs/algorithms.md. It uses one thread.

python -m benchmarks.quality              every part, in about eleven minutes
python -m benchmarks.quality exact paper  only those parts
"""

import argparse
import platform
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path
from statistics import fmean
from typing import Any

import pandas as pd
from scipy import stats

import iwdcore as iwd
from iwdcore.solvers._menu import groups
from iwdcore.solvers._registry import parameters
from iwdcore.solvers._textbook import textbook
from iwdcore.studies._reference import reference

CAR, REC, TAILLARD = ([n for n in iwd.instance_names() if n.startswith(p)] for p in ("car", "rec", "ta"))
PAPER = [*CAR[:6], "rec01", "rec13"]
SECONDS = 0.5
REC_RUNS = 5
EVALUATIONS, EVALUATION_RUNS = 6030, 30
ROUTE_RUNS = 10
RACE_SECONDS, RACE_RUNS = 0.1, 2


def cpu_name() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    names = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return next(names, platform.processor() or platform.machine())


def show(title: str, header: Iterable[str], rows: Iterable[Iterable[Any]], note: str = "") -> None:
    header = list(header)
    print(f"### {title}\n")
    for row in (header, ["---"] * len(header), *rows):
        print("|", " | ".join(f"{c:.2f}" if isinstance(c, float) else str(c) for c in row), "|")
    print(f"\n{note}\n" if note else "", flush=True)


def measure(instances: list[str], algorithms: list[str], runs: int, **settings: Any) -> pd.DataFrame:
    """A row per run, with the instance's size."""
    with ThreadPoolExecutor(1) as one:
        table = iwd.compare(instances, algorithms, runs=runs, executor=one, per_run=True, **settings)
    loaded = map(iwd.load_instance, table["instance"])
    return table.assign(size=[f"{each.n_jobs} x {each.n_machines}" for each in loaded])


def show_errors(title: str, runs: pd.DataFrame, by: str, note: str = "") -> None:
    table = runs.pivot_table("error", by, "algorithm", sort=False)
    rows = [*table.itertuples(), ("**all**", *runs.groupby("algorithm")["error"].mean()[table.columns])]
    show(title, [by, *(f"`{name}`" for name in table.columns)], rows, note)


@cache
def timed_rec_runs() -> pd.DataFrame:
    """The variants take turns on each instance, so that a slow spell of the computer hits all of them."""
    tables = []
    for name in REC:
        tables.append(measure([name], ["ig", "iwd-plus"], REC_RUNS, time_limit=SECONDS))
        off = measure([name], ["iwd-plus"], REC_RUNS, time_limit=SECONDS, soil_influence=0)
        tables.append(off.assign(algorithm="soil off"))
    return pd.concat(tables, ignore_index=True)


def rec() -> None:
    runs = timed_rec_runs().query("algorithm != 'soil off'")
    spent = runs.groupby("algorithm")[["evaluations", "seconds"]].sum()
    rate = spent["evaluations"] / spent["seconds"] / 1e6
    note = f"Million evaluations a second: `ig` {rate['ig']:.0f}, `iwd-plus` {rate['iwd-plus']:.0f}."
    show_errors(f"ARE (%) on the 21 Rec instances, {REC_RUNS} runs of {SECONDS} s each", runs, "size", note)


def soil() -> None:
    errors = timed_rec_runs().groupby("algorithm")["error"]
    on, off, ig = (errors.get_group(name).to_numpy() for name in ("iwd-plus", "soil off", "ig"))
    rows = []
    for step, before, after in (("`ig` to `iwd-plus` without soil", ig, off), ("adding the soil", off, on)):
        low, high = stats.ttest_rel(before, after).confidence_interval()
        figures = before.mean(), after.mean(), before.mean() - after.mean()
        rows.append((step, *(f"{figure:.3f}" for figure in figures), f"{low:.3f} to {high:.3f}"))
    header = "step", "ARE before", "ARE after", "gain", "95% confidence interval"
    show(f"The soil's share in `iwd-plus`: the Rec runs, {len(on)} pairs", header, rows)


def taillard() -> None:
    runs = pd.concat(measure([name], ["neh", "ig", "iwd-plus"], 1, time_limit=SECONDS) for name in TAILLARD)
    show_errors(f"ARE (%) on Taillard's 120 instances, one run of {SECONDS} s each", runs, "size")


def exact() -> None:
    rows = []
    for name in CAR + REC[:6]:
        result = iwd.solve(name, "exact")
        proved = "yes" if result.optimal else "no"
        rows.append((name, result.makespan, proved, f"{result.evaluations:,}", f"{result.seconds * 1e3:.1f}"))
    show("Proofs by `exact`", ("instance", "makespan", "proved", "evaluations", "ms"), rows)


def learning() -> None:
    runs = measure(REC, ["iwd-blind", "iwd-learning"], 30)
    means = runs.groupby("algorithm")[["error", "evaluations"]].mean()
    error, evaluations = means.loc["iwd-learning"].to_numpy() / means.loc["iwd-blind"].to_numpy()
    note = f"`iwd-learning` has {error:.2f} of the ARE of `iwd-blind`, with {evaluations:.2f} of its evaluations."
    show_errors("ARE (%) on the 21 Rec instances, 30 runs of 30 drops x 100 generations", runs, "size", note)


def paper() -> None:
    runs = measure(PAPER, ["iwd", "iwd-printed", "iwd-blind", "iwd-learning", "pso", "random"], 100)
    unmutated = measure(PAPER, ["iwd"], 100, mutation_tries=0).assign(algorithm="iwd, mutation_tries=0")
    title = "ARE (%) on the paper's eight instances, 100 runs of 30 x 100"
    show_errors(title, pd.concat([runs, unmutated]), "instance")


def methods() -> None:
    """A hand rule uses no chance, so it runs once. By the clock, the methods take turns on each instance."""
    names = [name for group in groups().values() for name in group]
    rules = list(groups()["rules"])
    searches = [name for name in names if name not in rules]
    once = measure(REC, rules, 1)
    counted = pd.concat([once, measure(REC, searches, EVALUATION_RUNS, evaluations=EVALUATIONS)])
    timed = pd.concat([once, *(measure([name], searches, RACE_RUNS, time_limit=RACE_SECONDS) for name in REC)])
    by_count, by_time = (runs.groupby("algorithm")[["error", "evaluations"]].mean() for runs in (counted, timed))
    rows = [
        (f"`{name}`", *(cell for runs in (by_count, by_time) for cell in _error_and_work(runs.loc[name])))
        for name in names
    ]
    header = "method", f"ARE at {EVALUATIONS:,} evaluations", "evaluations", f"ARE at {RACE_SECONDS} s", "evaluations"
    share = by_count["error"]["aco"] / by_count["error"]["iwd-blind"]
    alone = measure(REC, ["aco"], EVALUATION_RUNS, evaluations=EVALUATIONS, mutation_tries=0)["error"].mean()
    note = (
        f"Means of {EVALUATION_RUNS} runs an instance by evaluations, and of {RACE_RUNS} by time. "
        f"At equal evaluations, `aco` has {share:.2f} of the ARE of `iwd-blind`; without its local search, its ARE is "
        f"{alone:.2f}."
    )
    show("Every method on the 21 Rec instances: ARE (%) at equal evaluations and at equal time", header, rows, note)


def route() -> None:
    """Soil by position and by path, with and without sight, beside annealing with and without the same knowledge."""
    arms: dict[str, tuple[str, dict[str, Any]]] = {
        "`iwd-route`": ("iwd-route", {}),
        "Without sight": ("iwd-route", {"sight": 0}),
        "Without soil": ("iwd-route", {"path_learning_rate": 0}),
        "`iwd-learning`": ("iwd-learning", {}),
        "With the same sight": ("iwd-learning", {"position_sight": parameters("iwd-route")["sight"].default}),
        "`sa`": ("sa", {}),
        "From the textbook's rule": ("sa", {"start_from_rule": 1}),
        "`ig`": ("ig", {}),
    }
    races = ("makespan", EVALUATIONS), ("no_wait", EVALUATIONS), ("no_wait", 10 * EVALUATIONS)

    def error(name: str, settings: dict[str, Any], objective: str, budget: int) -> float:
        runs = measure(REC, [name], ROUTE_RUNS, objective=objective, evaluations=budget, **settings)
        return float(runs["error"].mean())

    def by_rule(objective: str) -> float:
        shops = map(iwd.load_instance, REC)
        return fmean(reference(shop, (), objective).error(textbook(shop, objective).value) for shop in shops)

    rows = [(label, *(error(*arm, *race) for race in races)) for label, arm in arms.items()]
    rows.append(("That rule alone", *(by_rule(objective) for objective, _ in races)))
    header = "method", *(f"`{objective}`, {budget:,}" for objective, budget in races)
    show(f"ARE (%) on the 21 Rec instances by objective and evaluations, {ROUTE_RUNS} runs each", header, rows)


def _error_and_work(means: Any) -> tuple[float, str]:
    return means["error"], f"{means['evaluations']:,.0f}"


PARTS: dict[str, Callable[[], None]] = {
    p.__name__: p for p in (methods, paper, learning, route, rec, soil, taillard, exact)
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(PARTS))
    parts = parser.parse_args().parts or list(PARTS)
    if unknown := [part for part in parts if part not in PARTS]:
        parser.error(f"no part is called {unknown[0]}; choose from {', '.join(PARTS)}")
    print(f"Measured on one thread of {cpu_name()}, Python {platform.python_version()}.\n")
    for part in parts:
        PARTS[part]()


if __name__ == "__main__":
    main()
