"""Reads instances from files as people save them. Private; import from `iwdcore`.

bytes -> sheets of rows (`_decode`, `_text`, `_workbook`) -> blocks (`_sizes`, `_blocks`) -> a table of named times
(`_header`, `_columns`, `_table`, `_routes`) -> an instance (`_meaning`). `_files` joins the steps.
"""
