from decimal import Decimal

import pytest

import iwdcore as iwd
from iwdcore.lessons.methods._typed import read_typed
from iwdcore.problem._typed_times import typed_job, typed_rows, typed_time


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("1,5 2\n3 4", [[1.5, 2], [3, 4]]),
        ("1 2; 3 4", [[1, 2], [3, 4]]),
        ("160,200;30,4", [[160, 200], [30, 4]]),  # as in a link
        ("1;2,5\n3;4", [[1, 2.5], [3, 4]]),
        ("1 2;\n3 4;", [[1, 2], [3, 4]]),
        ("10, 20,30\n1 2 3", [[10, 20, 30], [1, 2, 3]]),
        ("1.5,2\n3 4", [[1.5, 2], [3, 4]]),
        ("１，２；３、４", [[1, 2], [3, 4]]),
        ("0,125 0", [[0.125, 0]]),
    ],
)
def test_a_table_reads_alike_in_every_box(text, rows):
    assert typed_rows(text) == read_typed(text, "jobs")[0].times.tolist() == rows


@pytest.mark.parametrize("text", ["10,20,30", "10 20 30", "10;20;30", "10, 20, 30,", "10，20，30"])
def test_a_job_takes_any_separator(text):
    assert typed_job(text, 3) == [10, 20, 30]


def test_a_comma_that_could_group_thousands_is_refused():
    assert (typed_time("1,25"), typed_job("1,5", 1), typed_time("x"), typed_time(" ")) == (1.25, [1.5], "x", None)
    assert typed_time("1.200") == Decimal("1.2")
    for read in (typed_time, lambda text: typed_rows(f"{text} 7"), lambda text: typed_job(f"{text} 7", 2)):
        with pytest.raises(iwd.InputError, match=r"1200 or 1\.200"):
            read("1,200")
