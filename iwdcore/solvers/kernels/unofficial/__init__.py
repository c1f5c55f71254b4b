"""Every use of Numba's private names."""
