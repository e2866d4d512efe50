"""The trilinear three-body problem against Hemberger and Walsh."""

import numpy as np
import pytest

from mathscape.models.dynamics.three_body import section

A = 8**-0.5


def points(starts, a=A, step=0.006, duration=2800.0, symplectic=True):
    return section(np.array(starts, dtype=float), a, 1.0, step, duration, symplectic).points


@pytest.mark.parametrize("symplectic", [True, False])
def test_the_first_return_and_the_fourth_order(symplectic):
    def first(step):
        return points([(0.5, 0)], step=step, duration=4.0, symplectic=symplectic)[0, 0]

    assert first(0.006) == pytest.approx([0.40051, -0.46334], abs=5e-6)
    coarse, fine = (np.linalg.norm(first(step) - first(0.001)) for step in (0.04, 0.02))
    assert 12 < coarse / fine < 20


def test_the_symplectic_method_keeps_the_energy_and_runge_kutta_drifts():
    def error(step, symplectic):
        return section(np.zeros((1, 2)), A, 1.0, step, 2800.0, symplectic).energy_error

    assert error(0.006, True) < 1e-10
    assert error(0.05, False) > 100 * error(0.05, True)


def test_there_is_chaos_near_1_3_and_none_further_in():
    orbits = points([(place + nudge, 0) for place in (1.3, -1.3, 0.5) for nudge in (0, 1e-9)])
    right, left, inner = np.abs(orbits[:, ::2] - orbits[:, 1::2]).max(axis=(0, 2))
    assert min(right, left) > 0.5 and inner < 1e-4


def test_there_are_island_chains_near_0_45():
    # An orbit in a chain visits a few small islands about the centre, where one on a curve goes all the way round.
    orbits = points([(place, 0) for place in np.linspace(0.46, 0.6, 48)], a=0.4325)
    near = orbits[:, np.abs(orbits[..., 0] - 0.44).max(axis=0) < 0.2]
    angles = np.sort(np.arctan2(near[..., 1] / 3, near[..., 0] - 0.44), axis=0)
    gaps = (np.diff(angles, axis=0) > 0.15).sum(axis=0)
    assert (gaps == 0).any() and (gaps >= 4).any()


def test_an_orbit_does_not_depend_on_its_company():
    starts = [(0.02 * orbit, 0.1) for orbit in range(60)]
    assert np.array_equal(points(starts, duration=100.0)[:, 55], points(starts[55:56], duration=100.0)[:, 0])
