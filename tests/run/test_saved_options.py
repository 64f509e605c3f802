"""Our options in a SUMO config, and SUMO's tools that pass options on through one."""

import json
import os
import subprocess
import sys
import xml.etree.ElementTree as ET
from dataclasses import replace
from pathlib import Path

import pytest
from roads import flow, road
from served import PROGRAM

import hybrid.traci
from hybrid import HybridError, Simulation
from hybrid.cli import main
from hybrid.run.request import Parser, add_run_options, own_defaults, parse_request
from hybrid.scenario.options import sumo_binary, sumo_home
from hybrid.studies.sweep.plan import make_plan

CONFIG = "configuration-file"


@pytest.fixture
def config(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    road(tmp_path / "road", [(400, 1, 14)] * 3, flow("f", "e0 e1 e2", 900, end=60))
    Path("my area.txt").write_text("edge:e1\n")
    Path("saved").mkdir()
    return "road/test.sumocfg"


def noted(config, text):
    path = Path(config)
    path.write_text(path.read_text().replace("</conf", f"\n{text}</conf"), encoding="utf-8")
    return config


def macro_seconds(summary):
    return json.loads(Path(summary).read_text())["vehicle_seconds"]["macro"]


def test_every_option_survives_and_plain_sumo_says_nothing(config):
    words = ["--focus=e1", "--macro=e0", "--model=arz", "--params=p.json", "--backend=traci"]
    words += [
        "--demand=own",
        "--gui",
        "--hybrid-output=s.json",
        "--field-output=f.nc",
        "--report=r.html",
        "--counts=counts.csv",
    ]
    words += ["--switch=auto", "--switch-interval=3", "--switch-dwell=4", "--switch-margin=0.1"]
    words += ["--switch-spacing=0.2", "--follow-radius=9", "--replay=old.json"]
    words += [
        "--micro-share=0.1",
        "--tolerance=0.1",
        "--focus-output=doubt.txt",
        "--params-output=learnt.json",
    ]
    words += ["--follow=-a--b", "--follow=é\"'<&?>\n", "--focus-during=1,2,e0,e1"]
    typed = parse_request(words)
    assert all(getattr(typed, name) != default for name, default in own_defaults().items())
    assert main(["-c", config, *words, "-C", "all.sumocfg"]) == 0
    assert replace(parse_request(["-c", "all.sumocfg"]), sumo_arguments=[]) == typed
    done = subprocess.run([sumo_binary(), "-c", "all.sumocfg"], capture_output=True, text=True)
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")


@pytest.mark.parametrize("more", [[], ["--save-configuration.relative"]])
@pytest.mark.parametrize("spell", [str, os.path.abspath])
def test_paths_are_saved_as_sumo_saves_its_own(config, spell, more):
    words = ["--report", spell("out"), "--tripinfo-output", spell("out")]
    assert main(["-c", config, *words, "--save-config=saved/a.sumocfg", *more]) == 0
    sumos = ET.parse("saved/a.sumocfg").find("*/tripinfo-output").get("value")
    assert f'<?sumo-hybrid report="{sumos}"?>' in Path("saved/a.sumocfg").read_text()


def test_a_config_finds_its_files_from_any_folder(config, capsys, monkeypatch):
    words = ["--focus=my area.txt", "--focus-during=0,9,taz:a@zones.xml", "--hybrid-output=s.json"]
    Path("zones.xml").write_text('<tazs><taz id="a" edges="e0"/></tazs>')
    assert main(["-c", config, *words, "-C", "saved/a.sumocfg"]) == 0
    assert main(["-c", "saved/a.sumocfg", "-C", "stdout"]) == 0
    assert 'focus="my area.txt"' in capsys.readouterr().out
    monkeypatch.chdir("road")
    with Simulation(["../saved/a.sumocfg"]) as simulation:
        simulation.step(5)
        assert [simulation.edge(f"e{n}").level for n in range(3)] == ["micro", "micro", "macro"]
    Path("../s.json").unlink()
    hybrid.traci.start(["sumo", "-Wc", "../saved/a.sumocfg"])
    hybrid.traci.simulationStep(120.0)
    hybrid.traci.close()
    assert macro_seconds("../s.json") > 0


def test_the_command_line_overrules_the_config(config):
    noted(config, '<?sumo-hybrid focus="e1" model="arz" follow="a" switch-dwell="5"?>')
    request = parse_request(["-c", config, "--macro", "all", "--model=lwr", "--follow", "b"])
    assert (request.focus, request.macro, request.model) == (None, "all", "lwr")
    assert (request.follow, request.switch_dwell) == (["b"], 5)


def test_studies_take_the_selection_but_not_the_window(config):
    noted(config, '<?sumo-hybrid focus="../my area.txt" gui="true" report="r.html"?>')
    parser = Parser("study", "")
    add_run_options(parser)
    options, _ = parser.parse_known_args(["-c", config])
    assert (options.focus, options.gui, options.report) == ("road/../my area.txt", False, None)
    for plan in (
        make_plan(["-c", config], [1], {}, {}, 0),
        make_plan([], [1], {CONFIG: [config]}, {}, 0),
    ):
        assert b"edge:e1\n" in plan.bundle.files.values()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('<?sumo-hybrid fokus="e1"?>', "line 2: .*no option 'fokus'. Did you mean 'focus'"),
        ("<?sumo-hybrid --focus e1?>", 'line 2: expected <\\?sumo-hybrid OPTION="VALUE"'),
        ('<?sumo-hybrid model="x"?>', "line 2: .*--model"),
        ('<?sumo-hybrid gui="maybe"?>', "line 2: gui is true or false"),
        ('<?sumo-hybrid macro="all"?>\n<?sumo-hybrid macro="e1"?>', "line 3: macro is set twice"),
        ('<?sumo-hybrid macro="all">', "not valid XML"),
    ],
)
def test_a_fault_in_our_lines_is_named(config, text, message):
    with pytest.raises(HybridError, match=f"test.sumocfg, .*{message}"):
        parse_request(["-c", noted(config, text)])


def test_saving_never_overwrites_the_selection(config):
    assert main(["-c", config, "--focus", "my area.txt", "-C", "my area.txt"]) == 1
    assert Path("my area.txt").read_text() == "edge:e1\n"


def tool(name, *words):
    variables = os.environ | {"SUMO_BINARY": PROGRAM, "SUMO_HOME": str(sumo_home())}
    command = [sys.executable, sumo_home() / "tools" / name, *words]
    done = subprocess.run(command, env=variables, capture_output=True, text=True)
    assert "Error" not in done.stderr  # runSeeds.py ends with code 1 even when all went well


def test_dua_iterate_keeps_the_focus(config):
    trips = (f'<trip id="{n}" depart="{5 * n}" from="e0" to="e2"/>' for n in range(9))
    Path("trips.xml").write_text(f"<routes>{''.join(trips)}</routes>")
    ours = ["sumo--focus", "my area.txt", "sumo--hybrid-output", "s.json", "sumo--seed", "7"]
    tool("assign/duaIterate.py", "-n", "road/net.xml", "-t", "trips.xml", "-l", "2", *ours)
    assert macro_seconds("001/s.json") > 300
    assert len(ET.parse("001/tripinfo_001.xml").findall("tripinfo")) == 9


def test_run_seeds_keeps_the_focus(config):
    words = ["--focus=my area.txt", "--hybrid-output=s.json", "--tripinfo-output=trips.xml"]
    assert main(["-c", config, *words, "-C", "a.sumocfg"]) == 0
    tool("runSeeds.py", "-k", "a.sumocfg", "--seeds", "1,2")
    first, second = (
        [trip.attrib for trip in ET.parse(f"{seed}.trips.xml").iter("tripinfo")] for seed in (1, 2)
    )
    assert first and second and first != second and macro_seconds("2.s.json") > 0
