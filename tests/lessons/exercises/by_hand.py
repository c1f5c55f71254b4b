"""Each topic's answers, worked out again from what the question shows, with none of the product's code.

A function gets the sentences, and the first table's column headings and cells. It fails on a tie. A choice is given
by the words of its option. Where there are decimals, `keep` is what a student does with each step's result.
"""

import itertools
import math
import re

from tests import plain, plain_rivals


def exact(value):
    return value


def shown(question):
    table = next((block for block in question.given if not isinstance(block, str)), None)
    heading, *rows = table.rows if table else [[]]
    words = re.sub("<.*?>", "", " ".join(block for block in question.given if isinstance(block, str)))
    first = int(bool(table and table.row_headings))
    return words.replace("−", "-"), heading[first:], [row[first:] for row in rows]


def number(pattern, words):
    return float(re.search(rf"{pattern}(-?\d+(?:\.\d+)?)", words)[1])


def jobs_in(words, count):
    return [int(job) - 1 for job in re.findall(r"J(\d)", words)[:count]]


def from_one(order):
    return tuple(job + 1 for job in order)


def by_job(rows):
    return [list(column) for column in zip(*rows, strict=True)]


def span(times, order):
    return plain.makespan([times[job] for job in order], range(len(order)))


def only_least(items, key):
    least, *others = sorted(items, key=key)
    assert all(key(other) > key(least) for other in others)
    return least


def completion(words, _, rows):
    order = jobs_in(words, 4)
    table = plain.completion(by_job(rows), order)
    return [table[order.index(number("When does J", words) - 1), number("leave M", words) - 1]]


def makespan(words, _, rows):
    return [span(by_job(rows), jobs_in(words, 4))]


def critical(words, heading, rows):
    order = jobs_in(" ".join(heading), 4)
    assert order == jobs_in(words, 4)

    def length(turns):
        return sum(rows[0][: turns[0] + 1]) + sum(rows[1][turns[0] : turns[1] + 1]) + sum(rows[2][turns[1] :])

    turns = only_least(itertools.combinations_with_replacement(range(4), 2), lambda turns: -length(turns))
    faster = by_job(rows)
    faster[order.index(number("if J", words) - 1)][int(number("less on M", words)) - 1] -= 1
    assert min(map(min, faster)) > 0
    return [*((order[turn] + 1,) for turn in turns), span(faster, range(4))]


def local(words, _, rows):
    spans = {cell[:4]: int(cell[5:]) for row in rows for cell in row}
    assert set(spans) == set(map("".join, itertools.permutations("1234")))
    order = f"{number('the order ', words):.0f}"
    here = spans.pop(order)
    near = min(spans[other] for other in spans if any(other.replace(j, "") == order.replace(j, "") for j in order))
    assert number("with makespan ", words) == here != near
    kind = "but not the best of all" if min(spans.values()) < here else "and the best of all"
    return [near, "not a local optimum" if near < here else f"a local optimum, {kind}"]


def annealing(words, _, __, keep=exact):
    increase = number("to one with ", words) - number("with makespan ", words)
    hot, cold = (math.exp(-keep(increase / number(f"{when} T = ", words))) for when in ("temperature", "cooled to"))
    assert abs(number("draw is ", words) - hot) > 0.01
    return [hot, "accepts the worse order" if number("draw is ", words) < hot else "stays where it is", cold]


def pso(words, _, __, keep=exact):
    x, v, p, g, w, c1, c2, r1, r2 = (number(f" {name} = ", words) for name in [*"xvpgω", "c₁", "c₂", "r₁", "r₂"])
    velocity = keep(w * v) + keep(c1 * r1 * (p - x)) + keep(c2 * r2 * (g - x))
    return [velocity, sorted([0, x + velocity, number(r"outside \[0, ", words)])[1]]


def rov(_, __, rows):
    return [from_one(plain.rov([float(key) for key in rows[0]]))]


def choice(words, heading, rows, keep=exact):
    jobs, weights = [int(job[1:]) for job in heading], plain.weights("iwd", [float(soil) for soil in rows[0]])
    chances = [keep(round(keep(weight) / sum(map(keep, weights)), 12)) for weight in weights]
    edges = itertools.accumulate(chances)
    picked = next(job for job, edge in zip(jobs, edges, strict=True) if number("draw is ", words) < edge)
    return [chances[jobs.index(number("goes to J", words))], (picked,)]


def update(words, _, __, keep=exact, as_printed=False):
    soil, start = number("with soil = ", words), keep(1000 / number("fit = ", words))
    velocity = keep(start + keep(0.1 / (1 + keep(soil**2))))
    taken = keep(0.1 / (1 + keep(keep(1 / (start if as_printed else velocity)) ** 2)))
    return [velocity, taken, keep(0.1 * soil) - keep(0.9 * taken)]


def errors(words, _, rows, keep=exact):
    each = [keep(100 * run / number(r"C\* = ", words) - 100) for run in rows[0]]
    return [min(each), sum(each) / len(each), max(each)]


def comparison(_, __, rows):
    x, y = (math.prod(column[:3]) for column in by_job(rows))
    runs, reported, parameters, makespans = rows[3:]
    flaws = {
        "One method does more work": x != y,
        "Too few runs to tell an effect from luck": min(runs) < 20,
        "The two figures are not of the same kind": reported[0] != reported[1],
        "One method's parameters got more care": parameters[0] != parameters[1],
    }
    assert makespans[0] < makespans[1]
    (flaw,) = [flaw for flaw, found in flaws.items() if found] or ["None of these"]
    return [x / y, flaw]


def johnson_without_ties(times, k):
    order = plain_rivals.johnson(times, k)
    assert [len(times) - 1 - job for job in plain_rivals.johnson(times[::-1], k)] == order
    assert all(sum(row[:k]) != sum(row[-k:]) for row in times)
    return order


def johnson(_, __, rows):
    return [from_one(johnson_without_ties(by_job(rows), 1)), plain.optimum(by_job(rows))]


def cds(_, __, rows):
    times = by_job(rows)
    orders = [johnson_without_ties(times, k) for k in (1, 2)]
    return [*map(from_one, orders), span(times, only_least(orders, lambda order: span(times, order)))]


def palmer(words, _, rows):
    slopes = [3 * (fourth - first) + third - second for first, second, third, fourth in by_job(rows)]
    assert len(set(slopes)) == 4
    return [slopes[jobs_in(words, 1)[0]], from_one(plain_rivals.palmer(by_job(rows)))]


def neh(words, _, rows):
    times, order = by_job(rows), []
    for _ in range(3):
        assert len(order) != 2 or order == jobs_in(words, 2)
        job = only_least(set(range(4)) - set(order), lambda job: -sum(times[job]))
        places = [[*order[:place], job, *order[place:]] for place in range(len(order) + 1)]
        order = only_least(places, lambda order: span(times, order))
    return [(job + 1,), from_one(order), span(times, order)]


def crossover(words, _, rows):
    (one, two), start, end = rows, int(number("positions ", words)) - 1, int(number(r"\d to ", words))
    return [(*one[:start], *sorted(one[start:end], key=two.index), *one[end:])]


def last_ends(times, order):
    return {job: span(times, order[: place + 1]) for place, job in enumerate(order)}


def flow_time(words, _, rows):
    return [sum(last_ends(by_job(rows), jobs_in(words, 4)).values())]


def tardiness(words, _, rows):
    *machines, due = rows
    ends = last_ends(by_job(machines), jobs_in(words, 4))
    return [sum(end - due[job] for job, end in ends.items() if end > due[job])]


def no_wait(_, __, rows):
    """Starts the second job later and later, until it finds every machine free."""
    first, second = by_job(rows)
    start = 0
    while any(start + sum(second[:k]) < sum(first[: k + 1]) for k in range(len(rows))):
        start += 1
    return [start, start + sum(second)]
