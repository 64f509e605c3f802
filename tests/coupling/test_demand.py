"""Demand that we read ourselves, against SUMO's reading of the same files."""

import xml.etree.ElementTree as ET
from collections import Counter
from random import Random
from statistics import mean, stdev

import pytest
from hypothesis import given, settings, strategies as st
from roads import hybrid, plain, road

from hybrid import HybridError
from hybrid.cache import cache_folder
from hybrid.micro import pace
from hybrid.scenario.options import read_options
from hybrid.scenario.scenario import Scenario

OWN = ("--macro=all", "--demand=own")
ROUTE = '<route id="r" edges="e0 e1"/>'


def two_edges(folder, demand, **more):
    return road(folder, [(400, 3, 20), (400, 3, 20)], demand, **more)


@pytest.fixture(scope="module")
def config(tmp_path_factory):
    return two_edges(tmp_path_factory.mktemp("demand"), "")


def with_demand(config, text):
    (config.parent / "routes.xml").write_text(f"<routes>{text}</routes>")
    return config


def own(config, *options):
    result = hybrid(config, *(options if options[:1] == ("--focus=e0",) else (*OWN, *options)))
    assert result.summary["demand_left_to_sumo"] == ""
    return result


def due_times(result):
    return {t["id"]: round(float(t["depart"]) - float(t["departDelay"]), 1) for t in result.trips}


tenths = st.integers(0, 400).map(lambda number: number / 10)
rates = st.one_of(
    st.builds('period="{}" end="{}"'.format, st.sampled_from([0.7, 3, 4.5]), st.integers(41, 70)),
    st.builds('vehsPerHour="{}" number="{}"'.format, st.integers(300, 2000), st.integers(1, 9)),
    st.builds('number="{}" end="{}"'.format, st.integers(1, 25), st.integers(41, 70)),
)
elements = st.one_of(
    st.builds(lambda t: (t, f'<vehicle id="v@" depart="{t}" route="r"/>'), tenths),
    st.builds(lambda t: (t, f'<trip id="t@" depart="{t}" from="e0" to="e1"/>'), tenths),
    st.builds(lambda t, rate: (t, f'<flow id="f@" begin="{t}" {rate} route="r"/>'), tenths, rates),
)


@settings(max_examples=12)
@given(
    demand=st.lists(elements, min_size=1, max_size=6),
    scale=st.sampled_from([1, 1, 0.4, 2, 2.5]),
    begin=st.sampled_from([0, 0, 12]),
    step=st.sampled_from([1, 0.5]),
)
def test_the_same_vehicles_are_due_at_the_same_times(config, demand, scale, begin, step):
    if scale % 1:  # which single vehicles a fraction picks depends on the flows' counts in SUMO
        demand = [one for one in demand if ("flow" in one[1]) == ("flow" in demand[0][1])]
    texts = [text.replace("@", str(number)) for number, (_, text) in enumerate(sorted(demand))]
    with_demand(config, ROUTE + "".join(texts))
    options = f"--scale={scale}", f"--begin={begin}", f"--step-length={step}"
    theirs, ours = plain(config, *options), own(config, *options)
    assert due_times(ours) == pytest.approx(due_times(theirs), abs=0.11)
    assert ours.statistics.find("vehicles").attrib == theirs.statistics.find("vehicles").attrib


@pytest.mark.parametrize("rate", ['probability="0.3"', 'period="exp(0.3)"'])
@pytest.mark.parametrize("scale", [0.5, 2])
def test_random_flows_have_their_rate(config, rate, scale):
    with_demand(config, f'{ROUTE}<flow id="f" route="r" end="3000" {rate} departLane="free"/>')
    trips = own(config, "--scale", scale, "--begin=1000").trips
    assert len(trips) == pytest.approx(600 * scale, rel=0.13)
    assert {trip["id"] for trip in trips} == {f"f.{number}" for number in range(len(trips))}


def test_types_routes_speed_factors_and_devices_are_drawn_as_in_sumo(config):
    demand = """<vType id="a" probability="3" speedFactor="normc(1.1,0.2,0.9,1.4)"/>
        <vType id="b" vClass="truck"/><vTypeDistribution id="mix" vTypes="a b"/>
        <routeDistribution id="d"><route id="long" edges="e0 e1" probability="0.2"/>
        <route edges="e1" probability="0.6"/></routeDistribution>
        <flow id="f" type="mix" route="d" end="4000" period="2" departLane="free"/>"""

    def figures(result):
        trips = result.trips
        values = [mean("routing" in trip["devices"] for trip in trips), len(trips) / 2000]
        values.append(mean(trip["departLane"] < "e1" for trip in trips))
        values.append(mean(trip["vType"] == "a" for trip in trips))
        for name in "ab":
            factors = [float(trip["speedFactor"]) for trip in trips if trip["vType"] == name]
            values += [mean(factors), 3 * stdev(factors)]
        return values

    options = "--device.rerouting.probability=0.4", "--device.tripinfo.probability=0.7"
    with_demand(config, demand)
    ours = own(config, *options)
    assert figures(ours) == pytest.approx(figures(plain(config, *options)), abs=0.045)
    watched = own(config, *options, "--fcd-output=NUL", "--device.fcd.probability=0.5").trips
    assert [t | {"devices": ""} for t in watched] == [t | {"devices": ""} for t in ours.trips]
    assert own(config, *options, "--seed=5").trips != ours.trips


LONE = [
    "",
    'departLane="2" departPos="30" departSpeed="7" arrivalPos="-40" color="0,0.5,1"',
    'departLane="best" departSpeed="max" arrivalLane="1" color="red"',
    'departPos="-90" departSpeed="desired" arrivalSpeed="5"',
    'departSpeed="avg" departPos="free"',
    'departSpeed="speedLimit"',
    'departPos="last" departSpeed="max"',
    'departPos="395" departSpeed="max"',
]


@pytest.mark.parametrize("levels", [OWN, ("--focus=e0", "--demand=own")])
@pytest.mark.parametrize("more", [[], ["--human-readable-time", "--lateral-resolution=1"]])
def test_lone_vehicles_start_and_are_recorded_as_in_sumo(config, levels, more):
    vehicles = "".join(
        f'<vehicle id="v{n}" type="t" depart="{60 * n + 0.5}" route="r" speedFactor="1.1" {text}/>'
        for n, text in enumerate(LONE)
    )
    trip = '<trip id="é" type="t" depart="600" from="e0" to="e1" speedFactor="0.9"/>'
    with_demand(config, f'<vType id="t" sigma="0"/>{ROUTE}{vehicles}{trip}')
    routes = config.parent / "vehroutes.xml"
    options, records = ["--vehroute-output", routes, *more], []
    for result in (lambda: plain(config, *options), lambda: own(config, *levels[:2], *options)):
        records.append((result().trips, [v.attrib for v in ET.parse(routes).iter("vehicle")]))
    (their_trips, their_routes), (our_trips, our_routes) = records
    exact = "id depart departLane departPos departSpeed departDelay devices vType speedFactor"
    for ours, theirs in zip(our_trips, their_trips, strict=True):
        assert list(ours) == list(theirs)
        for name in (*exact.split(), "rerouteNo", "arrivalPos", "vaporized"):
            assert ours[name] == theirs[name], (ours["id"], name)
    for ours, theirs in zip(our_routes, their_routes, strict=True):
        assert list(ours) == list(theirs)
        for name in theirs.keys() - {"arrival", "departPos", "departSpeed"}:
            assert ours[name] == theirs[name], (ours["id"], name)


def test_counts_at_the_end_include_those_read_ahead_and_those_just_due(config):
    vehicles = (f'<vehicle id="{n}" depart="{n * 0.7:.1f}" route="r"/>' for n in range(900))
    with_demand(config, ROUTE + "".join(vehicles))
    theirs, ours = plain(config, "--end=250"), own(config, "--end=250")
    assert {trip["id"] for trip in ours.trips} == {trip["id"] for trip in theirs.trips}
    loaded = int(theirs.statistics.find("vehicles").get("loaded"))
    assert ours.summary["vehicles"]["loaded"] == loaded > len(theirs.trips)


def test_what_is_not_ordinary_stays_with_sumo(config):
    demand = f"""{ROUTE}<vehicle id="first" depart="0" route="r"/>
        <vehicle id="stops" depart="1" route="r"><stop lane="e1_0" duration="30"/></vehicle>
        <vehicle id="edge" depart="900" route="r" departEdge="1"/>
        <vType id="late" length="9"/><vehicle id="last" type="late" depart="901" route="r"/>"""
    trips = {trip["id"]: trip for trip in own(with_demand(config, demand)).arrived}
    assert trips["stops"]["stopTime"] == "30.00" and trips["edge"]["departLane"] == "e1_0"
    assert trips["last"]["departPos"] == "9.10" and len(trips) == 4


@pytest.mark.parametrize(
    ("demand", "options", "reason"),
    [
        ('<vehicle id="b" depart="0" route="r"/>', OWN, "not sorted"),
        ('<vehicle id="a" depart="999" route="r"/>', (*OWN, "--end=9"), "the same id"),
        ("", (*OWN, "--random-depart-offset=5"), "--random-depart-offset"),
        ("", ("--macro=all", "--demand=sumo"), "--demand sumo"),
    ],
)
def test_sumo_reads_everything_where_it_must(config, demand, options, reason):
    first = '<vehicle id="a" depart="5" route="r"/><vehicle id="z" depart="500" route="r"/>'
    with_demand(config, ROUTE + first + demand)
    ours, theirs = hybrid(config, *options), plain(config, *options[2:])
    assert reason in ours.summary["demand_left_to_sumo"]
    assert Counter(t["id"] for t in ours.trips) == Counter(t["id"] for t in theirs.trips)


@pytest.mark.parametrize(
    "element",
    [
        '<vehicle id="x" depart="1"><route edges="e1 e0"/></vehicle>',
        '<vehicle id="x" depart="1" route="r" departLane="7"/>',
        '<vehicle id="x" depart="1" route="r" type="nothing"/>',
        '<vehicle id="x" depart="soon" route="r"/>',
        '<trip id="x" depart="1" from="e1" to="e0"/>',
        '<flow id="x" begin="1" end="9" period="0" route="r"/>',
    ],
)
def test_a_faulty_element_is_refused_as_in_sumo(config, element, capfd):
    with_demand(config, f'{ROUTE}<vehicle id="a" depart="0" route="r"/>{element}')
    with pytest.raises(HybridError):
        plain(config)
    with pytest.raises(HybridError) as refusal:
        hybrid(config, *OWN)
    assert "'x'" in f"{refusal.value}{capfd.readouterr().err}"


def test_zones_give_the_nearest_edges_and_trips_without_a_way_can_be_dropped(tmp_path):
    zones = '<taz id="both" edges="e0 e1"/><taz id="far" edges="e2"/><taz id="near" edges="e0"/>'
    trip = '<trip id="{0}" depart="0" fromTaz="{0}" toTaz="{1}"/>'
    demand = trip.format("both", "far") + trip.format("far", "near")
    config = road(tmp_path, [(300, 1, 14)] * 3, demand, additional=zones)
    theirs, ours = plain(config, "--ignore-route-errors"), own(config, "--ignore-route-errors")
    assert [t["departLane"] for t in ours.arrived] == [t["departLane"] for t in theirs.arrived]
    assert ours.summary["vehicles"]["discarded"] == 1
    with pytest.raises(HybridError):
        own(config)


def test_nobody_is_lost_while_the_first_edge_changes_level(config):
    with_demand(config, f'{ROUTE}<flow id="f" route="r" end="300" period="0.8"/>')
    windows = [f"--focus-during={begin},{begin + 33},e0" for begin in range(20, 400, 70)]
    theirs, ours = plain(config), own(config, *windows)
    assert len(ours.summary["switches"]) > 8
    assert due_times(ours) == pytest.approx(due_times(theirs), abs=0.11)
    assert ours.trip_time == pytest.approx(theirs.trip_time, rel=0.1)


def test_a_damaged_store_is_made_again(config):
    with_demand(config, f'{ROUTE}<flow id="damaged" route="r" end="30" period="3"/>')
    expected = own(config).trips
    stores = [f for f in cache_folder().glob("demand-*.batches") if b"damaged" in f.read_bytes()]
    assert stores
    for store in stores:
        store.write_bytes(store.read_bytes()[:-9])
    assert own(config).trips == expected


@pytest.mark.parametrize("levels", [OWN, ("--focus=e0", "--demand=own"), ("--macro=e0", OWN[1])])
def test_every_output_is_as_if_sumo_had_read_the_demand(tmp_path, levels):
    """Nothing is left to chance here, so it must not matter who reads it."""
    demand = f"""<vType id="t" sigma="0" speedDev="0"/>{ROUTE}
        <flow id="named" type="t" route="r" end="60" period="2.3"/>
        <flow id="own" type="t" end="60" period="7" departLane="1"><route edges="e0 e1"/></flow>"""
    additional = """<inductionLoop id="i" lane="e0_0" pos="3" period="30" file="loop.xml"/>
        <laneAreaDetector id="a" lane="e0_0" pos="0" endPos="200" period="30" file="area.xml"/>
        <edgeData id="e" period="30" file="edges.xml"/>"""
    config = two_edges(tmp_path, demand, additional=additional)
    kinds = ("fcd", "emission", "summary", "queue", "vehroute")
    options = [f"--{kind}-output={tmp_path}/{kind}.xml" for kind in kinds]
    results = []
    for reader in ("own", "sumo"):
        hybrid(config, levels[0], f"--demand={reader}", *options)
        results.append(
            {
                name: [(e.tag, e.attrib) for e in ET.parse(tmp_path / f"{name}.xml").iter()]
                for name in (*kinds, "trips", "loop", "area", "edges")
            }
        )
    for name, elements in results[0].items():
        for (tag, ours), (their_tag, theirs) in zip(elements, results[1][name], strict=True):
            assert (tag, list(ours)) == (their_tag, list(theirs)), name
            for key in ours.keys() - ({"duration"} if name == "summary" else set()):
                if ours[key] != theirs[key]:  # SUMO's part is rounded before ours is added
                    assert float(ours[key]) == pytest.approx(float(theirs[key]), abs=0.011), key


@pytest.mark.parametrize("junction", ["priority", "allway_stop", "traffic_light"])
@pytest.mark.parametrize("speed", ["max", "avg", "9"])
def test_a_start_just_before_a_junction_is_as_slow_as_in_sumo(tmp_path, junction, speed):
    demand = "".join(
        f'<vehicle id="{n}" depart="{29 * n}" route="r" departPos="-{way}" departSpeed="{speed}"'
        ' speedFactor="1.1"/>'
        for n, way in enumerate([15, 25, 40, 70])
    )
    config = road(tmp_path, [(100, 1, 25, junction), (300, 1, 8)], ROUTE + demand)
    ours, theirs = (
        [float(trip["departSpeed"]) for trip in result.trips]
        for result in (own(config), plain(config))
    )
    assert ours == pytest.approx(theirs, abs=1.0)


def test_sumo_takes_many_steps_at_once_while_it_is_empty_and_nothing_changes(tmp_path, monkeypatch):
    additional = """<route id="short" edges="e1"/><inductionLoop id="i" lane="e1_0" pos="90"
        period="50" file="loop.xml"/><rerouter id="r" edges="e1"><interval begin="200" end="230">
        <routeProbReroute id="short"/></interval></rerouter>"""
    demand = '<flow id="f" end="600" period="9"><route edges="e0 e1 e2"/></flow>'
    pieces = [(300, 1, 14, "traffic_light"), (300, 1, 14), (300, 1, 14)]
    config = road(tmp_path, pieces, demand, additional=additional, step_length=0.5)

    def run():
        lags = []

        def note(run):
            lags.append(run.coordinator.time - run.coordinator.api.simulation.getTime())

        trips = hybrid(config, *OWN, "--focus-during=400,450,e2", each_step=note).trips
        return max(lags), trips, [e.attrib for e in ET.parse(tmp_path / "loop.xml").iter()]

    lag, *results = run()
    monkeypatch.setattr(pace, "MOST_STEPS", 0)
    assert lag > 100 and run() == (0, *results)
    assert any(float(trip["routeLength"]) < 700 for trip in results[0])


def test_the_rules_of_each_vehicle_are_known_though_long_files_list_only_the_rare_ones(config):
    def vehicles(prefix, count, rare, usual):
        return "".join(
            f'<vehicle id="{prefix}{n}" depart="0" arrivalPos="{usual if n % 50 else rare}"/>'
            for n in range(count)
        )

    with_demand(config, ROUTE + vehicles("f.", 3000, 1, 2))
    (config.parent / "more.xml").write_text(
        f'<routes>{vehicles("b", 1500, 3, 4)}<flow id="f" route="r" arrivalPos="5"/></routes>'
    )
    files = [f"{config.parent}/routes.xml", f"{config.parent}/more.xml"]
    expected = {"f.2950": "1", "f.2951": "2", "f.1": "2", "b1450": "3", "b1451": "4", "f.9999": "5"}
    for count in (1, 2):
        scenario = Scenario(read_options(["-c", str(config), "-r", ",".join(files[:count])]))
        for name, pos in list(expected.items())[: 3 * count]:
            assert scenario.rules_of(name).arrival_pos == pos


def test_a_device_that_one_type_asks_for_is_given_to_no_other(config):
    demand = f"""<vType id="t"><param key="has.emissions.device" value="true"/></vType>{ROUTE}
        <vehicle id="with" type="t" depart="0" route="r"/>
        <vehicle id="not" depart="9" route="r"/>"""
    with_demand(config, demand)
    ours, theirs = hybrid(config, "--focus=e1", "--demand=own"), plain(config)
    assert [t["devices"] for t in ours.trips] == [t["devices"] for t in theirs.trips]


@pytest.mark.parametrize("scale", [0.3, 0.5, 1.4, 2])
def test_scale_rounds_the_number_of_every_flow_as_in_sumo(config, scale):
    flows = [f'end="200" number="{number}"' for number in (1, 2, 3, 5)]
    flows += ['probability="0.2" number="40"', 'period="exp(0.2)" number="5"']
    for flow in flows:
        with_demand(config, f'{ROUTE}<flow id="f" route="r" {flow}/>')
        theirs, ours = plain(config, "--scale", scale), own(config, "--scale", scale)
        assert len(ours.trips) == pytest.approx(len(theirs.trips), abs="probability" in flow), flow


def test_hand_overs_do_not_change_whom_sumo_scales_away(config):
    vehicles = (f'<vehicle id="{n}" depart="{250 * n}" route="r"/>' for n in range(12))
    with_demand(config, ROUTE + "".join(vehicles))
    ours = hybrid(config, "--focus=e1", "--demand=sumo", "--scale=0.5")
    assert due_times(ours) == due_times(plain(config, "--scale=0.5"))


def test_lines_come_in_any_order_and_a_person_may_start_in_a_car(config):
    demand = f"""{ROUTE}<flow id="late" line="1" route="r" begin="90" number="1" period="9"/>
        <flow id="early" line="2" route="r" begin="10" number="1" period="9"/>
        <vehicle id="alone" depart="15" route="r"/><vehicle id="car" depart="20" route="r"/>
        <person id="p" depart="triggered"><ride from="e0" to="e1" lines="car"/></person>"""
    assert due_times(own(with_demand(config, demand))).keys() == {
        "late.0",
        "early.0",
        "alone",
        "car",
    }
    assert ET.parse(config.parent / "trips.xml").find("personinfo/ride").get("vehicle") == "car"


DRAWN = """<vTypeDistribution id="mix"><vType id="a" probability="3"/>
    <vType id="b" speedFactor="normc(1,0.3,0.8,1.2)"/></vTypeDistribution>
    <vType id="even" speedDev="0"/><route id="r" edges="e0 e1"/>
    <routeDistribution id="rs"><route id="r1" edges="e0 e1"/><route id="r2" edges="e0"/>
    </routeDistribution>"""
TIMINGS = ['period="exp(0.05)"', 'probability="0.04"', 'period="31"', 'number="4"']


@pytest.mark.parametrize("seed", range(8))
def test_a_seed_gives_the_vehicles_that_it_gives_in_sumo(tmp_path, seed):
    demand, random = DRAWN, Random(seed)
    for number, begin in enumerate(sorted(random.randrange(500) for _ in range(8))):
        who = f'id="v{number}" type="{random.choice(["mix", "a", "even"])}"'
        who += random.choice(["", "", ' speedFactor="1.1"'])
        if random.random() < 0.5:
            span = f'begin="{begin}" end="{begin + 200}" {random.choice(TIMINGS)}'
            demand += f'<flow {who} {span} route="r"/>'
        elif random.random() < 0.5:
            demand += f'<vehicle {who} depart="{begin}" route="{random.choice(["r", "rs"])}"/>'
        else:
            demand += f'<trip {who} depart="{begin}" from="e0" to="e1"/>'
    config = road(tmp_path, [(200, 2, 14)] * 2, demand)
    options = [f"--seed={random.randrange(99)}", f"--begin={random.choice([0, 0, 60])}"]
    options.append(f"--step-length={random.choice([1, 0.5])}")
    ours, theirs = own(config, *options), plain(config, *options)
    assert due_times(ours) == pytest.approx(due_times(theirs), abs=0.11)
    for attribute in ("vType", "speedFactor"):
        assert ours.by_id(attribute) == theirs.by_id(attribute)
