import numpy as np
import pytest

from mathscape.models.trees.symmetric import grow_symmetric, self_contact_ratio

GOLDEN = (np.sqrt(5) - 1) / 2


def last_tips(angle, ratio, levels):
    return grow_symmetric(angle, ratio, levels, 1, 0.06, 1).end[-(2**levels) :].astype(float)


@pytest.mark.parametrize("angle", [60, 108, 120, 144])
def test_the_golden_trees(angle):
    assert self_contact_ratio(angle) == pytest.approx(GOLDEN, abs=1e-12)


@pytest.mark.parametrize(("angle", "ratio"), [(40, 0.577325), (90, 0.707107), (135, 0.707107), (150, 0.577350)])
def test_known_ratios(angle, ratio):
    assert self_contact_ratio(angle) == pytest.approx(ratio, abs=1e-6)


def test_the_ratio_is_continuous_from_end_to_end():
    ratios = np.array(
        [self_contact_ratio(angle) for angle in [0, 1e-9, 1e-3, *np.arange(0.5, 180, 0.5), 180 - 1e-9, 180]]
    )
    assert ratios.min() >= 0.5 - 1e-6 and ratios.max() == pytest.approx(np.sqrt(0.5))
    assert np.abs(np.diff(ratios)).max() < 0.01


@pytest.mark.parametrize("angle", [23, 35, 45, 72, 85, 100, 130, 140, 165])
def test_the_halves_cross_only_past_that_ratio(angle):
    def leftmost_of_the_right_half(ratio):
        ends = grow_symmetric(angle, ratio, 17, 1, 0.06, 1).end[:, 0]
        return min(ends[2**level - 1 + 2 ** (level - 1) : 2 ** (level + 1) - 1].min() for level in range(1, 18))

    ratio = self_contact_ratio(angle)
    assert leftmost_of_the_right_half(1.02 * ratio) < 0 < leftmost_of_the_right_half(0.999 * ratio)


@pytest.mark.parametrize(("angle", "width"), [(60, np.sqrt(3)), (108, 1.902)])
def test_the_width_of_the_top(angle, width):
    tips = last_tips(angle, GOLDEN, 18)
    assert np.ptp(tips[tips[:, 1] > tips[:, 1].max() - 1e-4, 0]) == pytest.approx(width, abs=2e-3)


def test_copies_are_turned_about_the_foot():
    stems = grow_symmetric(108, GOLDEN, 4, 5, 0.06, 1)
    points = stems.end[:, 0] + 1j * stems.end[:, 1]
    assert len(points) == 5 * 31
    assert np.abs(points[:, None] * np.exp(2j * np.pi / 5) - points).min(axis=1).max() < 1e-5
