import numpy as np
import pytest
from scipy import stats

from mathscape.core import chance


def test_children_are_splitmix64():
    """The published first outputs for the seed 1234567, less their lowest bit."""
    published = [6457827717110365317, 3203168211198807973, 9817491932198370423]
    assert chance.children(1234567, np.arange(3)).tolist() == [number >> 1 for number in published]


def test_kernels_and_arrays_agree():
    key = chance.named(7, "tree", 2)
    assert [chance.uniform(key, element) for element in range(5)] == chance.uniforms(key, np.arange(5)).tolist()
    assert [chance.normal(key, element) for element in range(5)] == pytest.approx(chance.normals(key, np.arange(5)))


def test_the_numbers_have_their_distributions():
    elements = np.arange(50_000)
    assert stats.kstest(chance.uniforms(1, elements), "uniform").pvalue > 0.01
    assert stats.kstest(chance.normals(1, elements), "norm").pvalue > 0.01


def test_names_give_unrelated_numbers():
    first, second = (chance.uniforms(chance.named(0, name), np.arange(20_000)) for name in ("a", "b"))
    assert abs(np.corrcoef(first, second)[0, 1]) < 0.03
    assert chance.named(0, "ab", "c") != chance.named(0, "a", "bc")
