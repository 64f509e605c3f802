"""Limits, lines, loops, backlogs, halts and teleports on macro edges, against plain SUMO."""

import xml.etree.ElementTree as ET

import bottlenecks
import pytest
from bottlenecks import crossroads, program
from roads import build, flow, hybrid, plain, road

RED = {"additional": program((9999, "r"), node="n1")}
SIGNALLED = [(300, 1, 14, "traffic_light"), (200, 1, 14)]


def both(config, *options):
    return hybrid(config, "--macro", "all", *options), plain(config, *options)


@pytest.mark.parametrize("cause", ["signal", "minor_crossing", "all_way_stop", "slow_stretch"])
def test_a_creeping_queue_is_not_standing(tmp_path, cause):
    ours, sumos = (
        run.mean("waitingTime") / run.mean("timeLoss")
        for run in both(getattr(bottlenecks, cause)(tmp_path, end=700))
    )
    assert ours == pytest.approx(sumos, abs=0.08)


@pytest.mark.parametrize("speed", [12, 28])
def test_a_limit_for_a_class_replaces_that_of_the_lane(tmp_path, speed):
    (tmp_path / "types.xml").write_text(
        f'<types><type id="t"><restriction vClass="truck" speed="{speed}"/></type></types>'
    )
    demand = '<vType id="truck" vClass="truck"/>' + flow("f", "e", 100, more='type="truck"')
    edges = {"e": ("a", "b", 2, 20, 'type="t"')}
    ours, sumos = both(
        build(
            tmp_path,
            {"a": (0, 0), "b": (2000, 0)},
            edges,
            demand,
            netconvert=["-t", f"{tmp_path}/types.xml"],
        )
    )
    assert ours.mean("duration") == pytest.approx(sumos.mean("duration"), rel=0.03)


@pytest.mark.parametrize(("line", "driver"), [('changeLeft="bus"', ""), ("", 'lcSpeedGain="0"')])
def test_nobody_overtakes_across_a_solid_line_or_without_the_wish(tmp_path, line, driver):
    demand = f'<vType id="slow" maxSpeed="12" lcSpeedGain="0"/><vType id="car" {driver}/>'
    demand += flow("f", "e0", 500, more='type="car" departLane="0"') + flow(
        "s", "e0", 80, more='type="slow" departLane="0"'
    )
    config = road(tmp_path, [(2000, 2, 28)], demand)
    net = tmp_path / "net.xml"
    net.write_text(net.read_text().replace('id="e0_0"', f'id="e0_0" {line}'))
    ours, sumos = both(config)
    assert sumos.mean("duration", "f") > 100
    assert ours.mean("duration", "f") == pytest.approx(sumos.mean("duration", "f"), rel=0.1)


def test_a_backlog_on_one_lane_leaves_the_other_free(tmp_path):
    demand = flow("heavy", "e0", 4000, more='departLane="0"') + flow(
        "f", "e0", 300, more='departLane="1"'
    )
    ours, sumos = both(road(tmp_path, [(500, 2, 14)], demand, end=400))
    assert ours.mean("departDelay", "f") == pytest.approx(sumos.mean("departDelay", "f"), abs=2)


def test_traffic_resumes_when_a_limit_of_zero_is_lifted(tmp_path):
    sign = (
        '<variableSpeedSign id="v" lanes="e1_0"><step time="100" speed="0"/>'
        '<step time="150" speed="-1"/></variableSpeedSign>'
    )
    ours, sumos = both(
        road(tmp_path, [(400, 1, 14)] * 3, flow("f", "e0 e1 e2", 900, end=300), additional=sign)
    )
    assert ours.trip_time == pytest.approx(sumos.trip_time, rel=0.1)
    assert ours.mean("waitingTime") == pytest.approx(sumos.mean("waitingTime"), rel=0.25)


@pytest.mark.parametrize("types", ["", 'vTypes="called"'])
def test_a_loop_in_a_switching_condition_is_fed(tmp_path, types):
    loop = f'<inductionLoop id="call" lane="e0_0" pos="-3" {types} file="NUL"/>'
    lights = (
        '<tlLogic id="n1" programID="own" type="actuated">'
        '<phase duration="5" minDur="5" maxDur="150" state="r"/>'
        '<phase duration="8" state="G" earlyTarget="2 > z:call"/>'
        '<phase duration="3" state="y"/></tlLogic>'
    )
    demand = (
        '<vType id="called"/><trip id="a" depart="0" from="e0" to="e1" type="called"/>'
        '<trip id="b" depart="80" from="e0" to="e1"/>'
    )
    ours, sumos = both(road(tmp_path, SIGNALLED, demand, additional=loop + lights))
    for name in "ab":
        assert ours.mean("duration", name) == pytest.approx(sumos.mean("duration", name), abs=5)
    assert (sumos.mean("duration", "b") > 100) == bool(types)


@pytest.mark.parametrize("pos", [36, 40, 42, 45])
def test_loops_at_a_boundary_count_everyone(tmp_path, pos):
    loops = "".join(
        f'<inductionLoop id="{n}" lane="e2_{n}" pos="{pos}" file="loops.xml"/>' for n in (0, 1)
    )
    pieces = [(300, 2, 14), (300, 2, 14, "traffic_light"), (400, 2, 14)]
    run = hybrid(
        road(tmp_path, pieces, flow("f", "e0 e1 e2", 2400, end=300), additional=loops),
        "--focus",
        "e1",
    )
    counted = sum(
        int(one.get("nVehContrib")) for one in ET.parse(tmp_path / "loops.xml").iter("interval")
    )
    assert counted == pytest.approx(len(run.trips), abs=2)


def test_teleports_follow_the_type_and_are_counted_by_cause(tmp_path):
    demand = '<vType id="t" timeToTeleport="20"/>' + flow(
        "f", "e0 e1", 200, end=200, more='type="t"'
    )
    ours, sumos = both(road(tmp_path, SIGNALLED, demand, **RED))
    assert ours.statistics.find("teleports").attrib == sumos.statistics.find("teleports").attrib
    assert ours.trip_time < 2 * sumos.trip_time


@pytest.mark.parametrize("macro", ["all", "none"])
def test_too_many_teleports_end_the_run(tmp_path, macro):
    config = road(
        tmp_path,
        SIGNALLED,
        flow("f", "e0 e1", 900),
        time_to_teleport=20,
        max_num_teleports=2,
        **RED,
    )
    end = float(plain(config).statistics.find("performance").get("end"))
    assert hybrid(config, "--macro", macro).summary["end"] == pytest.approx(end, abs=12)


def test_the_log_has_whole_statistics_and_our_warnings(tmp_path):
    config = crossroads(tmp_path, "priority", flow("f", "wc ce", 600, end=100), max_num_vehicles=99)
    run = hybrid(
        config, "--focus", "ce", "--log", tmp_path / "log.txt", "--duration-log.statistics"
    )
    log = (tmp_path / "log.txt").read_text()
    assert log.count("Inserted:") == 1 and f"Inserted: {len(run.trips)}\n" in log
    assert f"Statistics (avg of {len(run.trips)})" in log and "--max-num-vehicles" in log
