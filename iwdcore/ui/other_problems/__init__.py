"""The lesson Other problems."""
