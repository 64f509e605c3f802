from hypothesis import given, settings
from hypothesis import strategies as st
from random_runs import run_case


@settings(max_examples=25)
@given(seed=st.integers(0, 199))
def test_random_runs_conserve_vehicles_within_bounds_and_without_collisions(tmp_path_factory, seed):
    assert run_case(seed, tmp_path_factory.mktemp("random")) == []
