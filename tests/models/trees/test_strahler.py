import numpy as np
import pytest

from mathscape.core.faults import Fault
from mathscape.models.trees.branches import Branches
from mathscape.models.trees.matrices import USUAL_ORDERS, family_matrix, mean_tips
from mathscape.models.trees.strahler import grow_branches, measured_matrix

SMALL = [[0, 0, 0], [2 / 5, 3 / 5, 0], [0, 1 / 2, 1 / 2]]


def orders_by_definition(branches):
    """Unfold the branches into nodes with two children, and apply Strahler's rule to each."""
    children = {}
    for index in range(1, len(branches.parent)):
        children.setdefault((branches.parent[index], branches.joint[index]), []).append((index, 0))
    pairs = []

    def order(node):
        branch, joint = node
        below = children.get(node, []) + [(branch, joint + 1)] * bool(joint + 1 < branches.edges[branch])
        if not below:
            return 1
        low, high = sorted(map(order, below))
        pairs.append((high + 1, high + 1) if low == high else (high, low))
        return pairs[-1][0]

    return order((0, 0)), pairs


def test_the_published_tree_measures_the_published_matrix():
    # The root has children (3, 2) and its order-3 child (2, 2); the three order-2 branches have five nodes.
    branches = Branches(
        levels=np.array([0, 1, 4, 12]),
        edges=np.array([2, 2, 2, 1] + [1] * 8),
        parent=np.array([-1, 0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3]),
        joint=np.array([0, 0, 1, 1, 0, 1, 1, 0, 1, 1, 0, 0]),
        prongs=np.array([0, 0, 2, 2, 0, 2, 2, 0, 2, 2, 2, 2]),
        prong=np.array([0, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 1]),
        key=np.arange(12),
    )
    np.testing.assert_allclose(measured_matrix(branches), SMALL)


def test_mean_numbers_of_tips():
    assert mean_tips(SMALL)[-1] == pytest.approx(8)
    assert mean_tips(family_matrix("half_and_half", 8))[-1] == pytest.approx(2187)
    assert mean_tips(family_matrix("perfect", 6))[-1] == 32


@pytest.mark.parametrize("family", USUAL_ORDERS)
def test_families_are_valid_at_every_order(family):
    for order in range(2, 21):
        matrix = np.array(family_matrix(family, order))
        np.testing.assert_allclose(matrix.sum(axis=1), [0] + [1] * (order - 1))
        assert (np.diag(matrix)[1:] > 0).all() and not np.triu(matrix, 1).any()


def test_bushy_rows_are_even():
    assert family_matrix("bushy", 4)[2] == [1 / 3, 1 / 3, 1 / 3, 0]


@pytest.mark.parametrize("regularity", [0, 0.5, 1])
def test_grown_trees_have_the_mean_size_at_any_regularity(regularity):
    tips = np.array([grow_branches(SMALL, seed, regularity).is_twig().sum() for seed in range(600)])
    assert abs(tips.mean() - 8) < 4 * tips.std() / np.sqrt(len(tips))


def test_with_no_regularity_side_branches_are_geometric():
    sides = np.concatenate([grow_branches(SMALL, seed).edges[:1] - 1 for seed in range(800)])
    np.testing.assert_allclose(np.bincount(sides)[:3] / 800, [1 / 2, 1 / 4, 1 / 8], atol=0.05)


@pytest.mark.parametrize("regularity", [0, 0.9])
def test_a_large_tree_measures_the_matrix_that_it_grew_from(regularity):
    matrix = np.array(family_matrix("bushy", 11))
    measured = measured_matrix(grow_branches(matrix.tolist(), 3, regularity))
    np.testing.assert_allclose(measured[:5], matrix[:5], atol=0.03)


@pytest.mark.parametrize("seed", range(8))
def test_measuring_agrees_with_the_definition(seed):
    branches = grow_branches(family_matrix("bushy", 5), seed)
    root, pairs = orders_by_definition(branches)
    counts = np.zeros((5, 5))
    np.add.at(counts, tuple(np.array(pairs).T - 1), 1)
    assert root == 5
    assert branches.edges.sum() == 2 * branches.is_twig().sum() - 1
    np.testing.assert_allclose(measured_matrix(branches)[1:], counts[1:] / counts[1:].sum(axis=1, keepdims=True))


def test_a_runaway_tree_is_stopped_before_it_is_built():
    with pytest.raises(Fault, match="limit"):
        grow_branches([[0], [1 - 1e-12, 1e-12]], 0)
