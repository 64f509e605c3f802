"""Entry-exit detectors are whole, wherever the boundaries lie between entry and exit."""

import pytest
from pytest import approx
from roads import flow, road
from sumo_outputs import SPLITS, SWITCHES, Outputs, both, signal_road, steady_road, total

from hybrid import traci


def detector(entry="e0_0 303", leaving="e2_0 203", name="zone", more='period="100"'):
    points = [("detEntry", one) for one in entry.split(",")] + [
        ("detExit", one) for one in leaving.split(",")
    ]
    inside = "".join('<{} lane="{}" pos="{}"/>'.format(tag, *one.split()) for tag, one in points)
    return f'<entryExitDetector id="{name}" {more} file="zones.xml">{inside}</entryExitDetector>'


def weighted(intervals, name, count="vehicleSum"):
    return sum(float(one[name]) * int(one[count]) for one in intervals) / total(intervals, count)


@pytest.mark.parametrize("macro", SPLITS)
def test_steady_drivers_give_sumos_figures_in_every_interval(tmp_path, macro):
    plain, ours = both(steady_road(tmp_path, additional=detector(more='period="47"')), macro=macro)
    ours.check_schema("zones")
    for own, theirs in zip(*(run.all("zones", "interval") for run in (ours, plain)), strict=True):
        assert list(own) == list(theirs)
        for key in own.keys() - {"id"}:
            assert float(own[key]) == approx(float(theirs[key]), abs=0.3), (key, own, theirs)


@pytest.mark.parametrize(("macro", "switches"), [*((one, {}) for one in SPLITS), ("all", SWITCHES)])
def test_the_delay_and_the_halts_at_a_signal(tmp_path, macro, switches):
    config = signal_road(tmp_path, detector())
    plain = Outputs(config, None).all("zones", "interval")
    ours = Outputs(config, macro, switches=switches).all("zones", "interval")
    assert total(ours, "vehicleSum") == total(plain, "vehicleSum")
    for name, tolerance in (
        ("TravelTime", 0.03),
        ("Speed", 0.03),
        ("TimeLoss", 0.15),
        ("HaltsPerVehicle", 0.25),
    ):
        assert weighted(ours, f"mean{name}") == approx(
            weighted(plain, f"mean{name}"), rel=tolerance
        )


def test_several_lanes_a_filter_and_those_who_depart_or_arrive_inside(tmp_path):
    demand = '<vType id="van" length="7"/>' + flow("f", "e0 e1 e2", 1500, 300)
    demand += flow("van", "e0 e1 e2", 300, 300, 'type="van" departLane="best"')
    demand += flow("ends", "e0 e1", 200, 300) + flow("starts", "e1 e2", 200, 300)
    lanes = "e0_0 100,e0_1 100", "e2_0 -50,e2_1 -50"
    additional = detector(*lanes) + detector(*lanes, "vans", 'vTypes="van"')
    additional += detector("e0_0 3,e0_1 3", lanes[1], "under_departing")
    config = road(tmp_path, [(400, 2, 14)] * 3, demand, additional=additional)
    plain, ours = both(config, macro="e0,e1")
    for name in ("zone", "vans", "under_departing"):
        counts = [
            total(run.all("zones", "interval", id=name), "vehicleSum") for run in (ours, plain)
        ]
        assert counts[0] == counts[1] and (counts[0] > 10) == (name != "under_departing")


def test_a_script_reads_them_and_sees_no_loop_of_ours(tmp_path):
    config, readings = steady_road(tmp_path, additional=detector()), []
    for macro in ("none", "e0,e1,e3"):
        traci.start(["sumo", "-c", str(config), "--macro", macro])
        try:
            traci.simulationStep(215)
            zone = traci.multientryexit
            assert traci.inductionloop.getIDList() == ()
            getters = [name for name in dir(zone) if name.startswith("getLast")]
            readings.append({name: getattr(zone, name)("zone") for name in getters})
        finally:
            traci.close()
    assert readings[1].pop("getLastStepVehicleIDs") == readings[0].pop("getLastStepVehicleIDs")
    assert (
        readings[1] == approx(readings[0], abs=0.2) and readings[0]["getLastStepVehicleNumber"] > 5
    )
