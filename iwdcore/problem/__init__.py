"""The flow shop: instances, schedules, bounds and files. Private; import from `iwdcore`."""
