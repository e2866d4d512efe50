import pytest

from mathscape.core import threads


@pytest.mark.parametrize("count", [1, 2, 7])
def test_results_keep_their_order_even_when_nested(count):
    with threads.using_threads(count):
        table = threads.each(lambda row: threads.each(lambda column: row * column, range(9)), range(9))
        assert list(threads.stream(abs, range(0, -99, -1))) == list(range(99))
    assert table == [[row * column for column in range(9)] for row in range(9)]


def test_an_error_in_any_thread_reaches_the_caller():
    with threads.using_threads(4), pytest.raises(ZeroDivisionError):
        threads.each(lambda number: 1 / (number - 50), range(99))


def test_once_computes_once():
    calls = []
    once = threads.Once(lambda: calls.append(1) or len(calls))
    with threads.using_threads(8):
        assert threads.each(lambda _: once(), range(50)) == [1] * 50
