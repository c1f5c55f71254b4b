"""The algorithms, one to a file, and the run that drives them. Private; import from `iwdcore`."""
