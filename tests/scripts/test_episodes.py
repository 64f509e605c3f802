"""Later episodes of a script start from what the checks found in its first."""

import json

from clients import running
from roads import flow, road


def test_a_later_episode_starts_corrected_and_a_repeat_gives_the_same(tmp_path):
    config = road(tmp_path, [(900, 2, 28)] * 6, flow("f", "e0 e1 e2 e3 e4 e5", 1500))
    wrong, output = tmp_path / "wrong.json", tmp_path / "summary.json"
    edges = {f"e{number}": {"speed_factor": 0.75} for number in range(6)}
    wrong.write_text(json.dumps({"format": 1, "edges": edges}))

    def episode(seed):
        with running(config, "--params", wrong, "--seed", seed, "--hybrid-output", output) as traci:
            traci.simulationStep(600.0)
        summary = json.loads(output.read_text())
        return summary["corrections"], summary["vehicle_seconds"]

    first, second, third, second_again, first_again = map(episode, (1, 2, 3, 2, 1))
    assert first_again == first and second_again == second != third
    assert first[0][0]["time"] > second[0][0]["time"]
    assert 1.25 < second[0][0]["value"] < 1.4  # undoes 0.75
    assert second[1]["micro"] < first[1]["micro"]
