# The paper's IWD, with the parameters of its Table 3.
DROPS, RHO, K = 30, 0.9, 1000


# Eq. 8: a path with less soil is likelier.
def choose(paths, jobs, random):
    soils = [paths[job] for job in jobs]
    lowest = min(0, min(soils))
    weights = [1 / (0.01 + s - lowest) for s in soils]
    return random.choices(jobs, weights)[0]


# Eqs. 9-11: the drop speeds up and takes soil away.
def erode(soil, speed):
    speed += 0.1 / (1 + soil * soil)
    time = 1 / speed
    taken = 0.1 / (1 + time * time)
    return (1 - RHO) * soil - RHO * taken, speed


# Take one job out, and put it back anywhere.
def mutate(order, random):
    trial = order.copy()
    job = trial.pop(random.randrange(len(order)))
    trial.insert(random.randrange(len(order)), job)
    return trial


# One drop builds an order. soil[0] leaves the source.
def walk(soil, cost, random):
    speed = K / max(cost, 1)
    paths, order = soil[0], []
    jobs = list(range(len(paths)))
    while jobs:
        job = choose(paths, jobs, random)
        paths[job], speed = erode(paths[job], speed)
        jobs.remove(job)
        order.append(job)
        paths = soil[job + 1]
    return order


def search(problem, random):
    n = problem.n_jobs
    orders = [random.sample(range(n), n) for _ in range(DROPS)]
    costs = [problem.cost(order) for order in orders]
    soil = [[random.random() for _ in range(n)] for _ in range(n + 1)]

    def keep_if_no_worse(drop, trial):
        cost = problem.cost(trial)
        if cost <= costs[drop]:
            orders[drop], costs[drop] = trial, cost

    while True:
        for drop in range(DROPS):
            keep_if_no_worse(drop, walk(soil, costs[drop], random))
        for drop in range(DROPS):
            keep_if_no_worse(drop, mutate(orders[drop], random))
