"""Attractors, their two algorithms and their dimensions."""

import math

import numpy as np
import pytest
from scipy.stats import chisquare

from mathscape.core.threads import using_threads
from mathscape.models.ifs.attractor import attractor_of
from mathscape.models.ifs.counting import count_all, count_random, orbit
from mathscape.models.ifs.dimension import box_dimension, similarity_dimension
from mathscape.models.ifs.pieces import at_level, lightened, whole, within
from mathscape.models.ifs.system import FERN, applied, from_coefficients, from_vertex, natural_weights, system_of

FERN_MAPS = np.array([from_coefficients(row) for row in FERN])
fern = attractor_of(system_of(FERN_MAPS, [row[6] for row in FERN]))
triangle = attractor_of(system_of([from_vertex(corner, 0.5) for corner in [(0, 0), (1, 0), (0, 1)]]))


def on_grid(attractor, cells):
    return whole(attractor.system, 5).through(np.array([[cells, 0.0, 0.0], [0.0, cells, 0.0]]))


def test_the_fern_has_the_published_extent():
    assert fern.corners.min(axis=0) == pytest.approx([-2.182, 0], abs=5e-4)
    assert fern.corners.max(axis=0) == pytest.approx([2.656, 9.998], abs=6e-4)


def test_the_chaos_game_fills_that_extent_and_never_leaves_it():
    points, _ = orbit(fern, 1_000_000, 1)
    low, high = points.min(axis=0), points.max(axis=0)
    assert [*low, *high] == pytest.approx([-2.182, 0, 2.656, 9.998], abs=0.02)
    assert (low >= fern.corners.min(axis=0) - 1e-4).all() and (high <= fern.corners.max(axis=0) + 1e-4).all()


def test_each_point_is_the_last_through_a_map_chosen_by_weight():
    points, made_by = orbit(fern, 50_000, 2)
    assert points[1:] == pytest.approx(applied(FERN_MAPS, points[:-1])[made_by[1:], np.arange(49_999)])
    assert chisquare(np.bincount(made_by), 50_000 * fern.system.weights).pvalue > 0.01
    assert (orbit(fern, 100, 2)[0] == points[:100]).all()


def test_weights_follow_the_determinants_with_a_floor():
    stem, *leaves = natural_weights(FERN_MAPS)
    assert 0 < stem < 0.02
    assert np.divide(leaves, leaves[0]) == pytest.approx(np.array([0.7241, 0.1038, 0.1088]) / 0.7241)


def test_both_algorithms_give_pascals_triangle_modulo_two():
    rows, columns = np.mgrid[:64, :64]
    odd = rows & columns == 0
    by_chance = count_random(triangle, on_grid(triangle, 64), np.array([729_001]), (64, 64))
    assert ((by_chance > 0) == odd).all() and by_chance.sum() == 729_001
    assert chisquare(by_chance[odd]).pvalue > 0.01
    every = count_all(triangle, on_grid(triangle, 64), 0.6, 1e-6, (64, 64))
    assert ((every > 0) == odd).all() and len(set(every[odd])) == 1


def test_counts_do_not_depend_on_the_threads():
    pieces = lightened(on_grid(triangle, 100), triangle.system, 0.01)
    counts = []
    for threads in (1, 3):
        with using_threads(threads):
            counts.append(count_random(triangle, pieces, np.full(len(pieces.keys), 15_000), (90, 80)))
    assert counts[0].any() and (counts[0] == counts[1]).all()


def test_a_zoom_spends_its_points_in_view():
    x, y = orbit(fern, 1, 0)[0][0]
    scale = 100 / 1e-6
    pieces = whole(fern.system).through(np.array([[scale, 0, 50 - scale * x], [0, scale, 50 - scale * y]]))
    pieces = within(pieces, fern, (0, 0, 100, 100), sampling=True)
    points = np.rint(100_000 * pieces.weights / pieces.weights.sum()).astype(np.int64)
    assert count_random(fern, pieces, points, (100, 100)).sum() > 70_000


def test_a_level_has_every_address_once():
    pieces = at_level(triangle.system, 5)
    assert len(np.unique(pieces.maps[:, :, 2], axis=0)) == 243
    assert np.bincount(pieces.first).tolist() == [81, 81, 81]


def test_unequal_ratios_solve_morans_equation():
    maps = np.array([from_vertex((0, 0), 1 / 2), from_vertex((1, 0), 1 / 4)])
    assert similarity_dimension(maps) == pytest.approx(math.log2((1 + math.sqrt(5)) / 2), abs=1e-11)


def test_the_equation_is_not_claimed_for_affine_maps_or_heavy_overlap():
    assert similarity_dimension(FERN_MAPS) is None
    assert similarity_dimension(np.array([from_vertex(corner, 0.7) for corner in [(0, 0), (1, 0), (0, 1)]])) is None


def test_box_counting_finds_known_dimensions():
    # McMullen's carpet of N cells in M rows, on a grid n wide and m high: log M / log m + log(N / M) / log n.
    cells = [(0, 0), (2, 0), (1, 1)]
    carpet = attractor_of(system_of([[[1 / 3, 0, x / 3], [0, 1 / 2, y / 2]] for x, y in cells]))
    assert box_dimension(carpet) == pytest.approx(1 + math.log(3 / 2, 3), abs=0.05)
    assert box_dimension(triangle) == pytest.approx(math.log2(3), abs=0.05)
