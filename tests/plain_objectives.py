"""The other objectives, their rules and the soil that learns, in plain Python. It shares no code with the product."""

import itertools
import math

from tests.plain import Rng, completion, makespan


def finishes(times, order):
    table = completion(times, order)
    return [table[position, len(times[0]) - 1] for position in range(len(order))]


def gap(times, a, b):
    return max(sum(times[a][: k + 1]) - sum(times[b][:k]) for k in range(len(times[a])))


def value(objective, times, due_dates, order):
    if objective == "flow_time":
        return sum(finishes(times, order))
    if objective == "tardiness":
        return sum(max(0, finish - due_dates[job]) for job, finish in zip(order, finishes(times, order), strict=True))
    if objective == "no_wait":
        return sum(gap(times, a, b) for a, b in itertools.pairwise(order)) + sum(times[order[-1]])
    return makespan(times, order)


def lost(times, a, b):
    """The machines' mean idle time between two jobs that never wait. `a` is None for the source."""
    machines = range(len(times[b]))
    if a is None:
        return sum(sum(times[b][:k]) for k in machines) / len(machines)
    return sum(gap(times, a, b) + sum(times[b][:k]) - sum(times[a][: k + 1]) for k in machines) / len(machines)


def nearest_neighbour(times):
    tours = []
    for first in range(len(times)):
        tour = [first]
        while left := [job for job in range(len(times)) if job not in tour]:
            tour.append(min(left, key=lambda job: lost(times, tour[-1], job)))
        tours.append(tour)
    return min(tours, key=lambda tour: value("no_wait", times, None, tour))


def neh(jobs, cost):
    order = []
    for job in jobs:
        order = min(([*order[:place], job, *order[place:]] for place in range(len(order) + 1)), key=cost)
    return order


def _spin(rng, weights):
    edges = list(itertools.accumulate(weights))
    target = rng.uniform() * edges[-1]
    return next(i for i, edge in enumerate(edges) if target < edge)


def learning_drops(times, cost, seed, by_path, population, sight, rate, selectivity, exploration, mutation_tries):
    """`iwd-route`, or else `iwd-learning`. Yields (orders, costs, soil) at the start and after each generation."""
    rng, n = Rng(seed), len(times)
    orders = [list(range(n)) for _ in range(population)]
    for order, last in itertools.product(orders, range(n - 1, 0, -1)):
        other = rng.below(last + 1)
        order[last], order[other] = order[other], order[last]
    soil = [[1 - 1 / n] * n for _ in range(n + by_path)]

    def looks(route, job):
        return (1 / (1 + lost(times, route[-1] if route else None, job))) ** sight

    def walk_by_path():
        route = []
        while left := [job for job in range(n) if job not in route]:
            row = soil[route[-1] + 1 if route else 0]
            route.append(left[_spin(rng, [(exploration / n + 1 - row[job]) * looks(route, job) for job in left])])
        return route

    def walk_by_position():
        jobs = list(range(n))
        for at in range(n):
            depths = {job: sum(1 - row[job] for row in soil[: at + 1]) for job in jobs[at:]}
            chosen = at + _spin(rng, [(exploration / n + depths[job]) * looks(jobs[:at], job) for job in depths])
            jobs[at], jobs[chosen] = jobs[chosen], jobs[at]
        return jobs

    while True:
        yield list(orders), list(map(cost, orders)), [row[:] for row in soil]
        orders = [min(walk_by_path() if by_path else walk_by_position(), order, key=cost) for order in orders]
        for _, drop in itertools.product(range(mutation_tries), range(population)):
            order, origin = orders[drop][:], rng.below(n)
            place = [place for place in range(n) if place != origin][rng.below(n - 1)]
            order.insert(place, order.pop(origin))
            orders[drop] = min(order, orders[drop], key=cost)
        costs = list(map(cost, orders))
        best, mean = min(costs), sum(costs) / population
        strengths = [math.exp(-selectivity * (each - best) / (mean - best)) if mean > best else 1 for each in costs]
        soil = [[1 - (1 - rate) * (1 - cell) for cell in row] for row in soil]
        for order, strength in zip(orders, strengths, strict=True):
            for row, job in zip([0, *(job + 1 for job in order[:-1])] if by_path else range(n), order, strict=True):
                soil[row][job] = max(0, soil[row][job] - rate * strength / sum(strengths))
