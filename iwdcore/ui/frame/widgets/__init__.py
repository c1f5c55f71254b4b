"""Inputs and displays that pages share: pickers, settings, charts, the player and result tables."""
