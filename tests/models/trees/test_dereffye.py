import numpy as np
import pytest

from mathscape.models.trees.dereffye import grow_history, mean_segments


def chances(ticks, ramify=0.5, flower=0.15):
    return np.full((ticks, ticks), ramify), np.full((ticks, ticks), flower)


@pytest.fixture(scope="module")
def forest():
    return [grow_history(*chances(11), 2, seed) for seed in range(700)]


def test_burns_example_grows_by_1_35_a_tick(forest):
    live = np.array([tree.live for tree in forest])
    errors = live.std(axis=0) / np.sqrt(len(forest))
    assert (np.abs(live.mean(axis=0) - 1.35 ** np.arange(11)) <= 4 * errors).all()


def test_three_in_ten_die_out(forest):
    assert np.mean([tree.live[-1] == 0 for tree in forest]) == pytest.approx(0.3, abs=0.05)


def test_the_predicted_size_is_the_mean(forest):
    sizes = np.array([len(tree.flowered) for tree in forest])
    assert abs(sizes.mean() - mean_segments(*chances(11), 2)[-1]) < 4 * sizes.std() / np.sqrt(len(sizes))


def test_every_tip_flowers_and_those_alive_do_so_at_the_last_tick(forest):
    for tree in forest[:50]:
        np.testing.assert_array_equal(tree.flowered > 0, tree.branches.is_twig())
        assert (tree.flowered == 11).sum() == tree.live[-1]


@pytest.mark.parametrize("prongs", [1, 2, 3, 5])
def test_certain_branching_fills_every_order(prongs):
    tree = grow_history(*chances(5, 1, 0), prongs, 0)
    assert np.diff(tree.branches.levels).tolist() == tree.live.tolist() == [prongs**order for order in range(5)]


def test_chances_follow_tick_and_order():
    ramify, flower = chances(9, 0, 0)
    ramify[3:, :2] = 1
    tree = grow_history(ramify, flower, 2, 0)
    assert tree.live.tolist() == [1, 1, 1, 1, 2, 4, 4, 4, 4]


def test_a_longer_life_keeps_the_old_branches():
    for seed in range(10):
        young, old = (grow_history(*chances(ticks), 2, seed).branches.key for ticks in (7, 10))
        assert np.isin(young, old).all()
