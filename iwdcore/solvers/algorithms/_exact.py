"""An exact search: branch and bound proves an order optimal, and iterated greedy finds it orders to beat."""

import numpy as np

from iwdcore.problem._bounds import lower_bound_ticks
from iwdcore.solvers._search import Search
from iwdcore.solvers.algorithms._ig import IgParams, IteratedGreedy
from iwdcore.solvers.algorithms._tree import branch, explore, lowest_open_bound, make_tree
from iwdcore.solvers.kernels._score import can_spend, write_log
from iwdcore.solvers.kernels._types import Counts

OPERATIONS_PER_GENERATION = 1_000_000  # in the tree; bounding a node takes one per machine
FIRST_NODES = 1000  # generations double from here, so that an easy proof does not wait for the greedy search
GREEDY_SHARE = 0.2  # of the evaluations


class Exact(Search):
    ends_by_itself = True
    default_time_limit = 10.0
    makespan_only = "bounds"

    def start(self) -> None:
        self.greedy = IteratedGreedy(self.instance, IgParams(), 0)
        self.greedy.score, self.greedy.rng = self.score, self.rng
        self.greedy.start()
        self.tree = make_tree(self.times)
        self.lower_bound = lower_bound_ticks(self.instance)
        branch(self.tree, 0, self.lower_bound, self.score)
        self.tree_evaluations = 0

    def advance(self, log: Counts) -> int:
        most = OPERATIONS_PER_GENERATION // self.instance.n_machines
        for generation, row in enumerate(log):
            if self.tree.depth[0] < 0 or not can_spend(self.score, 2 * self.instance.n_jobs):
                return generation
            nodes = min(FIRST_NODES + self.tree_evaluations, most)
            self._run_greedy(nodes)
            before = int(self.score.evaluations[0])
            explore(self.tree, self.score, nodes)
            self.tree_evaluations += int(self.score.evaluations[0]) - before
            self.lower_bound = lowest_open_bound(self.tree, int(self.score.makespan[0]))
            write_log(self.score, row)
        return len(log)

    def _run_greedy(self, nodes: int) -> None:
        """Let iterated greedy catch up with its share, counting the `nodes` that the tree is about to get."""
        due = (self.tree_evaluations + nodes) / (1 - GREEDY_SHARE) - nodes
        unread = np.empty((1, 2), np.int64)
        while self.score.evaluations[0] < due and self.score.makespan[0] > self.lower_bound:
            if not self.greedy.advance(unread):
                return
