"""Many runs at once: comparisons, statistics and the paper's figures. Private; import from `iwdcore`."""
