"""Texts, views and their files, shared caches and the list of pages."""
