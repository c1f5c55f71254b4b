# Hill climbing: keep a change if it is no worse.
def search(problem, random):
    order = list(range(problem.n_jobs))
    random.shuffle(order)
    cost = problem.cost(order)
    while True:
        trial = mutate(order, random)
        trial_cost = problem.cost(trial)
        if trial_cost <= cost:
            order, cost = trial, trial_cost


# Take one job out, and put it back anywhere.
def mutate(order, random):
    trial = order.copy()
    job = trial.pop(random.randrange(len(order)))
    trial.insert(random.randrange(len(order)), job)
    return trial
