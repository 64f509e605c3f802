import pytest
from game_runs import copy_of_game, run_both_ways
from hypothesis import given, settings, strategies as st
from random_runs import run_case


@settings(max_examples=25)
@given(seed=st.integers(0, 199))
def test_random_runs_conserve_vehicles_within_bounds_and_without_collisions(tmp_path_factory, seed):
    assert run_case(seed, tmp_path_factory.mktemp("random")) == []


@pytest.mark.parametrize("name", ["cross", "square", "ramp", "DRT"])
def test_sumos_game_scenarios_run_with_counts_adding_up(tmp_path, name):
    assert run_both_ways(copy_of_game(tmp_path) / f"{name}.sumocfg") == pytest.approx(
        [1, 1], abs=0.25
    )
