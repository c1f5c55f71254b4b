# Random orders: shuffle the jobs, again and again.
def search(problem, random):
    # An order is a list of the jobs 0, 1, 2, ...
    order = list(range(problem.n_jobs))

    # The loop is ended for you when the budget is spent.
    while True:
        random.shuffle(order)
        # One evaluation. The best order is kept for you.
        problem.cost(order)
