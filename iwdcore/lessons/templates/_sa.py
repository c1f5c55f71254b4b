# Annealing: accept a worse order, ever more rarely.
import math


def search(problem, random):
    order = list(range(problem.n_jobs))
    random.shuffle(order)
    cost = problem.cost(order)
    times = [time for row in problem.times for time in row]
    # Start at a fifth of the mean processing time.
    heat = 0.2 * sum(times) / len(times)
    while True:
        trial = mutate(order, random)
        trial_cost = problem.cost(trial)
        if accept(trial_cost - cost, heat, random):
            order, cost = trial, trial_cost
        heat *= 0.9996


def accept(increase, heat, random):
    if increase <= 0:
        return True
    return random.random() < math.exp(-increase / heat)


# Take one job out, and put it back anywhere.
def mutate(order, random):
    trial = order.copy()
    job = trial.pop(random.randrange(len(order)))
    trial.insert(random.randrange(len(order)), job)
    return trial
