"""The calculations of the lesson Other problems."""
