"""The example scripts, and the snippets of the two scripting pages as they are written."""

import importlib.util
import re
import runpy
import subprocess
import sys

import numpy as np
import pytest
import roads
from manual import figures, text_of

ROOT = roads.SCENARIOS.parent


def table(script, capsys, *options):
    """The numbers that a script in scenarios/motorway prints, by row."""
    runpy.run_path(str(roads.SCENARIOS / "motorway" / script))["main"](list(options))
    rows = capsys.readouterr().out.splitlines()[1:]
    return [[float(word) for word in row.split()[1:]] for row in rows]


def test_ramp_metering_moves_the_queue_from_the_motorway_to_the_ramp(capsys):
    printed = table("ramp_metering.py", capsys)
    assert np.array(printed) == pytest.approx(figures("traci.md", "| run | meter")[:2], rel=0.15)
    (_, jammed, short_queue), (_, flowing, long_queue) = printed
    assert flowing > jammed + 15 and long_queue > short_queue + 30


def test_a_longer_incident_costs_more(capsys):
    (usual, free), (short, slow), (long, _) = table("incident.py", capsys)
    shown = figures("python.md", "| incident (min)")[:, 1]
    assert [usual, short, long] == pytest.approx(shown, rel=0.05)
    # 3,750 veh/h meet 30% of three lanes, about 2,000, for 1/6 h: that queue alone costs 24 h.
    assert short > usual + 24 and long > short + 48
    assert slow < 20 < 80 < free


def snippets(page):
    return re.findall(r"```python\n(.*?)```", text_of(page), re.DOTALL)


@pytest.mark.parametrize(("page", "number"), [("python.md", 0), ("python.md", 1), ("traci.md", 0)])
def test_snippet_runs_and_prints(page, number, capsys, monkeypatch):
    monkeypatch.chdir(ROOT)
    exec(snippets(page)[number], {})
    assert capsys.readouterr().out.strip()


@pytest.mark.skipif(not importlib.util.find_spec("sumo_rl"), reason="sumo-rl is not installed")
def test_sumo_rl_runs_an_episode_unchanged():
    checks = "\nassert steps == 120 and 0 < info['system_total_stopped'] < 100"
    checks += "\nassert macro_seconds > 10_000"
    recipe = snippets("traci.md")[1].replace(
        "environment.close()",
        "macro_seconds = environment.sumo.session.record.counting.macro_seconds\n"
        "environment.close()",
    )
    subprocess.run([sys.executable, "-c", recipe + checks], cwd=ROOT, check=True)
