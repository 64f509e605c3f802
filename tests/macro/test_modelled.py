"""Features that the coverage table calls modelled, in the continuum alone against plain SUMO.

Each one must change SUMO's result by far more than we may differ from it, so a run that ignored
the feature would fail.
"""

from statistics import fmean

import pytest
from bottlenecks import connect, program
from roads import build, hybrid, plain, road

MOST_MISSED = 0.25  # of what the feature changes in SUMO
ALWAYS = '<interval begin="0" end="9999">{}</interval>'


def drivers(more=""):
    return f'<vType id="DEFAULT_VEHTYPE" sigma="0" speedDev="0" {more}/>'


def stream(edges="e0 e1", more="", period=20, name="f"):
    rate = f'end="200" period="{period}"'
    return f'<flow id="{name}" {rate} {more}><route edges="{edges}"/></flow>'


def straight(demand, additional="", lanes=1, kind="priority"):
    """`{}` in the demand or the additional file is the place of the feature."""
    return lambda folder, text: road(
        folder,
        [(300, lanes, 14, kind), (300, lanes, 14)],
        demand.format(text),
        additional=additional.format(text),
    )


def signal(demand):
    lights = program((10, "G"), (3, "y"), (87, "r"), node="n1")
    return straight(demand, lights, kind="traffic_light")


def crossing(period, kind="priority", type_text="", link="{}"):
    """A side road, whose drivers are measured, crosses a main road with this headway."""
    nodes = {"w": (-200, 0), "c": (0, 0, kind), "e": (200, 0), "s": (0, -200), "n": (0, 200)}
    edges = {
        a + b: (a, b, 1, 14, f'priority="{1 + (a == "w" or b == "e")}"')
        for a, b in ("wc", "ce", "sc", "cn")
    }
    demand = drivers(type_text) + stream("sc cn", period=47)
    demand += stream("wc ce", 'departSpeed="max"', period, "main") * bool(period)
    links = connect(("wc", 0, "ce", 0))
    links += f'<connection from="sc" to="cn" fromLane="0" toLane="0" {link}/>'
    return lambda folder, text: build(folder, nodes, edges, demand.format(text), links.format(text))


def fork(demand, additional="", edge=""):
    """From `in` to `out`, the way by `up` and `down` is twice as long as `short`."""
    nodes = {"s": (-200, 0), "a": (0, 0), "t": (200, 400), "b": (400, 0), "z": (600, 0)}
    ends = {"in": "sa", "short": "ab", "up": "at", "down": "tb", "out": "bz"}

    def write(folder, text):
        edges = {
            name: (*own, 1, 14, edge.format(text) * (name == "short")) for name, own in ends.items()
        }
        return build(
            folder, nodes, edges, drivers() + demand.format(text), "", additional.format(text)
        )

    return write


def duration(run):
    return run.mean("duration", "f")


def mean_of(attribute):
    return lambda run: run.mean(attribute, "f")


def arrivals(run):
    return len(run.arrived)


def on_left_lane(attribute):
    return lambda run: fmean(trip[attribute].endswith("_1") for trip in run.arrived)


def rerouter(action, more=""):
    return f'<rerouter id="r" edges="in" {more}>{ALWAYS.format(action)}</rerouter>'


PLAIN, WRITTEN = drivers() + stream(), drivers() + stream(more="{}")
TRIPS = '<flow id="f" from="in" to="out" end="200" period="20" {}/>'
DIRECT, CLOSING = stream("in short out"), '<closingReroute id="short"/>'
BACKLOG = drivers() + stream(period=1)
LENGTH = mean_of("routeLength")
# The scenario, the feature's text or its options, and what to measure.
FEATURES = {
    "pass": (crossing(3), 'pass="true"', duration),
    "preference": (
        fork(TRIPS.format(""), "{}", 'routingType="lane"'),
        '<preference routingType="lane" priority="0.1"/>',
        LENGTH,
    ),
    "departPos": (straight(WRITTEN), 'departPos="200"', duration),
    "arrivalPos": (straight(WRITTEN), 'arrivalPos="100"', duration),
    "arrivalSpeed": (straight(WRITTEN), 'arrivalSpeed="3"', mean_of("arrivalSpeed")),
    "jmTimegapMinor": (crossing(7, type_text="{}", link=""), 'jmTimegapMinor="8"', duration),
    "rerouter-vTypes": (fork(DIRECT, rerouter(CLOSING, "{}")), 'vTypes="DEFAULT_TAXITYPE"', LENGTH),
    "viaProbReroute": (fork(DIRECT, rerouter("{}")), '<viaProbReroute id="up"/>', LENGTH),
    "no-internal-links": (crossing(0, link=""), "--no-internal-links", LENGTH),
    "tls.all-off": (signal(PLAIN), "--tls.all-off", duration),
    "max-depart-delay": (straight(BACKLOG), "--max-depart-delay=10", arrivals),
    "eager-insert": (
        straight(drivers() + stream(more='departPos="250"', period=1, name="g") + stream()),
        "--eager-insert",
        mean_of("departDelay"),
    ),
    "extrapolate-departpos": (
        straight(drivers() + stream(more='begin="0.1" departSpeed="max"')),
        "--extrapolate-departpos",
        duration,
    ),
    "default.departspeed": (straight(PLAIN), "--default.departspeed=3", mean_of("departSpeed")),
    "time-to-impatience": (crossing(4, link=""), "--time-to-impatience=5", duration),
    "default.carfollowmodel": (
        straight(stream()),
        "--default.carfollowmodel=IDM",
        mean_of("timeLoss"),
    ),
    "jmDriveAfterYellowTime": (
        straight(
            drivers("{}") + stream(period=7),
            program((10, "G"), (30, "y"), (10, "r"), node="n1"),
            kind="traffic_light",
        ),
        'jmDriveAfterYellowTime="30"',
        duration,
    ),
    "lcKeepRight": (
        straight(drivers("{}") + stream(more='departLane="1"'), lanes=2),
        'lcKeepRight="0"',
        on_left_lane("arrivalLane"),
    ),
}


@pytest.mark.parametrize("name", FEATURES)
def test_feature(tmp_path, name):
    scenario, text, measure = FEATURES[name]
    options = [text] * text.startswith("--")
    config = scenario(tmp_path, "")
    without = measure(plain(config))
    config = config if options else scenario(tmp_path, text)
    sumos, run = measure(plain(config, *options)), hybrid(config, "--macro", "all", *options)
    assert run.summary["vehicle_seconds"]["macro"] > 10 * run.summary["vehicle_seconds"]["micro"]
    assert abs(measure(run) - sumos) < MOST_MISSED * abs(without - sumos)
