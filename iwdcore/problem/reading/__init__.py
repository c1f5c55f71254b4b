"""Reads instances from files as people save them. Private; import from `iwdcore`.

bytes -> sheets of rows (`_decode`, `_text`, `_source`, `_workbook`, `_clock`) -> blocks (`_sizes`, `_blocks`) -> a
table with a role for each row and column (`_table`) -> an instance (`_meaning`). `_guessing` sets the roles, from
`_header`, `_columns`, `_extras`, `_routes` and `_orientation`, and then applies the user's `_switches`. A format
with a grammar (`grammars/`) gives its blocks directly. `_beside` and `_due_dates` look at the lines around a table, and
`_doubts` says what a doubt is. `_contents` joins them.
"""
