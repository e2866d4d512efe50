"""The logistic map against Devaney's values."""

import numpy as np
import pytest

from mathscape.core.expression import parse
from mathscape.models.dynamics.line_maps import LineMap, cobweb_of, extent_of

LOGISTIC = LineMap(parse("k*x*(1 - x)"), {})


def test_published_orbits_of_0_123():
    settling = LOGISTIC.orbits(0.123, 1.5, 100)
    assert np.floor(1000 * settling[1:5]).tolist() == [161, 203, 243, 275]
    assert settling[-1] == pytest.approx(1 / 3)
    assert np.floor(10_000 * LOGISTIC.orbits(0.123, 3.2, 21, skip=20)).tolist() == [7994, 5130]


def test_at_four_neighbours_part():
    gaps = np.abs(np.diff(LOGISTIC.orbits([0.123, 0.124], 4, 20)))
    assert gaps[:3].max() < 0.01 and gaps.max() > 0.5


def test_a_repeated_map_takes_several_steps_at_once():
    assert np.array_equal(LOGISTIC._replace(repeat=3).orbits(0.2, 3.9, 5), LOGISTIC.orbits(0.2, 3.9, 15)[::3])


def test_a_web_goes_to_and_fro_between_graph_and_diagonal():
    assert cobweb_of(np.array([1, 2, 3])).tolist() == [[1, 1], [1, 2], [2, 2], [2, 3], [3, 3]]


def test_a_graph_breaks_only_where_the_map_jumps():
    assert np.isnan(LineMap(parse("(3*x) % 1"), {}).graph((0, 0.99), 0, 1)[:, 0]).sum() == 2
    assert np.isfinite(LOGISTIC._replace(repeat=6).graph((0, 1), 4, 1)).all()


def test_the_extent_of_an_orbit_that_diverges_shows_its_beginning():
    assert extent_of(LOGISTIC.orbits(0.123, 3.7, 25)) == (0, 1)
    low, high = extent_of(LOGISTIC.orbits(0.123, 5, 25))
    assert -5 < low < 0 and 1 < high < 2


def test_rounding_noise_is_no_extent():
    assert extent_of(np.array([4, 4 + 1e-15])) == pytest.approx((2, 6))
