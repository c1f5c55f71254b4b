"""Every use of Numba's private names: the fast path. Without it the kernels are slower, with the same results.

To add a version, list it here and run the tests of `tests/solvers` and `tests/test_released.py` on it.
"""

LIBRARY = "numba"
TESTED_WITH = ("0.61", "0.62", "0.68")  # the lowest that we allow, the last for Intel Macs, and that of constraints.txt
