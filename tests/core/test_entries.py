import os
from concurrent.futures import ThreadPoolExecutor

from hypothesis import given, settings
from hypothesis import strategies as st

from mathscape.core.entries import BLOCK, Entries


def test_parts_come_back(tmp_path):
    entries = Entries(tmp_path, 10 * BLOCK)
    entries.write("a", [b"one", b"", bytes(range(256))])
    assert entries.read("a") == [b"one", b"", bytes(range(256))]
    assert "a" in entries
    assert entries.read("b") is None


@settings(max_examples=200, derandomize=True, deadline=None, database=None)
@given(place=st.integers(0, 43), flip=st.integers(1, 255), cut=st.booleans())
def test_any_damage_makes_an_entry_missing(tmp_path_factory, place, flip, cut):
    entries = Entries(tmp_path_factory.getbasetemp(), 2**40)
    entries.write("damaged", [b"0123456789", b"abcdefghij"])
    content = bytearray((entries.folder / "damaged").read_bytes())
    content[place] ^= flip
    (entries.folder / "damaged").write_bytes(content[:place] if cut else content)
    assert entries.read("damaged") is None


def test_an_entry_under_another_name_is_missing(tmp_path):
    entries = Entries(tmp_path, 10 * BLOCK)
    entries.write("a", [b"one"])
    (tmp_path / "a").rename(tmp_path / "b")
    assert entries.read("b") is None


def test_the_longest_unused_go_first(tmp_path):
    entries = Entries(tmp_path, 4 * BLOCK)
    for age, name in enumerate("abcd"):
        entries.write(name, [b"x"])
        os.utime(tmp_path / name, (age, age))
    entries.read("a")
    entries.write("e", [b"x"])
    assert [name for name in "abcde" if name in entries] == ["a", "c", "d", "e"]


def test_the_limit_holds_even_if_the_tally_is_lost(tmp_path):
    entries = Entries(tmp_path, 20 * BLOCK)
    for number in range(60):
        entries.write(str(number), [bytes(number * 3000)])
        assert 0 < entries.usage().size <= entries.limit
        if number % 7 == 0:
            (tmp_path / "tally").unlink()
    entries.write("too large", [bytes(21 * BLOCK)])
    assert "too large" not in entries
    assert "59" in entries


def test_writers_and_readers_at_once_see_whole_entries_or_none(tmp_path):
    def work(number):
        entries, name = Entries(tmp_path, 12 * BLOCK), str(number % 9)
        content = name.encode() * 50_000
        entries.write(name, [content])
        return entries.read(name) in (None, [content])

    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(work, range(200)))


def test_a_folder_that_has_gone_keeps_nothing(tmp_path):
    entries = Entries(tmp_path / "gone", BLOCK)
    entries.write("a", [b"one"])
    entries.clear()
    assert entries.read("a") is None
    assert entries.usage() == (0, 0)
