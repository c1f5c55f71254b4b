from hypothesis import strategies as st


def tables(jobs=(1, 6), machines=(1, 4), times=(0, 20)):
    """Small tables of processing times, rich in ties and zeros."""
    rows = st.integers(*machines).map(lambda m: st.lists(st.integers(*times), min_size=m, max_size=m))
    return rows.flatmap(lambda row: st.lists(row, min_size=jobs[0], max_size=jobs[1]))
