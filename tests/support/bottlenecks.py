"""One small scenario per cause of delay, each overloaded so that its capacity shows."""

from roads import build, flow, road

TRUCKS = (
    '<vTypeDistribution id="mix"><vType id="car" probability="0.8"/>'
    '<vType id="truck" vClass="truck" probability="0.2"/></vTypeDistribution>'
)
MIXED = 'type="mix" departLane="best" departSpeed="avg"'
MAJOR = 'priority="5"'


def program(*phases, node="c", kind="static", more=""):
    text = "".join(f'<phase duration="{time}" state="{state}" {more}/>' for time, state in phases)
    return f'<tlLogic id="{node}" programID="own" type="{kind}">{text}</tlLogic>'


def connect(*links):
    return "".join(
        f'<connection from="{a}" to="{b}" fromLane="{i}" toLane="{j}"/>' for a, i, b, j in links
    )


def slow_stretch(folder, **more):
    pieces = [(800, 1, 20), (200, 1, 4), (200, 1, 20)]
    return road(folder, pieces, flow("f", "e0 e1 e2", 1500), **more)


def signal(folder, types="", attributes='departSpeed="avg"', **more):
    pieces = [(600, 1, 14, "traffic_light"), (200, 1, 14)]
    lights = program((27, "G"), (3, "y"), (30, "r"), node="n1")
    demand = types + flow("f", "e0 e1", 1500, more=attributes)
    return road(folder, pieces, demand, additional=lights, **more)


def signal_with_trucks(folder, **more):
    return signal(folder, TRUCKS, MIXED, **more)


def signal_with_idm(folder, **more):
    types = '<vType id="idm" carFollowModel="IDM" tau="1.4"/>'
    return signal(folder, types, 'type="idm" departSpeed="avg"', **more)


def signal_with_sluggish_drivers(folder, **more):
    types = '<vType id="slow" accel="0.8" startupDelay="1" minGap="1"/>'
    return signal(folder, types, 'type="slow" departSpeed="avg"', **more)


def signal_before_a_tiny_edge(folder, **more):
    nodes = {"w": (-600, 0), "c": (0, 0, "traffic_light"), "d": (10, 0), "e": (200, 0)}
    nodes |= {"n": (0, 100), "s": (0, -100)}
    edges = {"in": ("w", "c", 1, 14), "tiny": ("c", "d", 1, 14), "out": ("d", "e", 1, 14)}
    edges |= {"down": ("n", "c", 6, 14), "on": ("c", "s", 6, 14)}
    return build(folder, nodes, edges, flow("f", "in tiny out", 1500), **more)


def sharp_turn(folder, **more):
    nodes = {"w": (-600, 0), "c": (0, 0), "s": (0, -200), "e": (200, 0)}
    edges = {"in": ("w", "c", 1, 14), "right": ("c", "s", 1, 14), "on": ("c", "e", 1, 14)}
    return build(folder, nodes, edges, flow("f", "in right", 2100), **more)


def crossroads(folder, kind, demand, lanes=1, **more):
    nodes = {"c": (0, 0, kind), "w": (-400, 0), "e": (400, 0), "n": (0, 400), "s": (0, -400)}
    edges = {}
    for arm in "wens":
        own = (lanes, 14, MAJOR) if arm in "we" else (1, 14)
        edges |= {f"{arm}c": (arm, "c", *own), f"c{arm}": ("c", arm, *own)}
    return build(folder, nodes, edges, demand, **more)


def minor_crossing(folder, kind="priority", **more):
    demand = flow("a", "wc ce", 400) + flow("b", "ec cw", 400) + flow("f", "sc cn", 1200)
    return crossroads(folder, kind, demand, **more)


def stop_sign(folder, **more):
    return minor_crossing(folder, "priority_stop", **more)


def minor_merge(folder, **more):
    return crossroads(
        folder, "priority", flow("a", "wc ce", 800) + flow("f", "sc ce", 1200), **more
    )


def all_way_stop(folder, **more):
    demand = flow("f", "wc ce", 900) + flow("f2", "sc cn", 900)
    return crossroads(folder, "allway_stop", demand, **more)


def right_before_left(folder, **more):
    demand = flow("a", "sc cn", 400) + flow("f", "wc ce", 1300)
    return crossroads(folder, "right_before_left", demand, **more)


def all_ways_busy(folder, kind, per_hour, **more):
    turns = [(a, b) for a in "wens" for b in "wens" if a != b]
    demand = "".join(flow(f"f{a}{b}", f"{a}c c{b}", per_hour[a in "ns"] / 3) for a, b in turns)
    return crossroads(folder, kind, demand, **more)


def right_before_left_from_all_sides(folder, **more):
    return all_ways_busy(folder, "right_before_left", (500, 500), **more)


def minor_roads_that_yield_to_each_other(folder, **more):
    return all_ways_busy(folder, "priority", (350, 500), **more)


def permissive_left(folder, **more):
    demand = flow("a", "ec cw", 500) + flow("f", "wc cn", 300) + flow("f2", "wc ce", 600)
    return crossroads(folder, "traffic_light", demand, **more)


def permissive_left_of_two_lanes(folder, **more):
    demand = flow("a", "ec cw", 1000) + flow("f", "wc cn", 300) + flow("f2", "wc ce", 1400)
    return crossroads(folder, "traffic_light", demand, lanes=2, **more)


def short_turn_lane(folder, **more):
    nodes = {"w": (-600, 0), "m": (-40, 0), "c": (0, 0, "traffic_light"), "e": (200, 0)}
    edges = {"in": ("w", "m", 1, 14), "bay": ("m", "c", 2, 14), "on": ("c", "e", 1, 14)}
    nodes["n"], edges["left"] = (0, 200), ("c", "n", 1, 14)
    links = connect(("bay", 0, "on", 0), ("bay", 1, "left", 0))
    lights = program((35, "Gr"), (3, "yr"), (10, "rG"), (3, "ry"), (20, "rr"))
    demand = flow("f", "in bay on", 900) + flow("f2", "in bay left", 400)
    return build(folder, nodes, edges, demand, links, lights, **more)


def roundabout(folder, **more):
    ring = {"w": (-18, 0), "s": (0, -18), "e": (18, 0), "n": (0, 18)}
    nodes = ring | {name.upper(): (20 * x, 20 * y) for name, (x, y) in ring.items()}
    edges = {a + b: (a, b, 1, 9, MAJOR) for a, b in zip("wsen", "senw", strict=True)}
    for name in ring:
        outer = name.upper()
        edges |= {outer + name: (outer, name, 1, 14), name + outer: (name, outer, 1, 14)}
    routes = ["Ww ws se eE", "Ss se en nN", "Ee en nw wW", "Nn nw ws sS"]
    demand = "".join(flow(f"f{number}", route, 900) for number, route in enumerate(routes))
    return build(folder, nodes, edges, demand, **more)


def lane_drop(folder, lanes=2, speed=28, kind="priority", **more):
    pieces = [(1500, lanes, speed, kind), (600, lanes - 1, speed)]
    links = ""
    if kind == "zipper":
        links = connect(*(("e0", n, "e1", max(n - 1, 0)) for n in range(lanes)))
    demand = TRUCKS + flow("f", "e0 e1", 2000 * lanes - 600, more=MIXED)
    return road(folder, pieces, demand, connections=links, **more)


def lane_drop_of_three(folder, **more):
    return lane_drop(folder, 3, **more)


def lane_drop_in_town(folder, **more):
    return lane_drop(folder, 2, 14, **more)


def zipper(folder, **more):
    return lane_drop(folder, kind="zipper", **more)


def on_ramp(folder, main=3400, ramp=1200, weaving=0, **more):
    nodes = {"a": (-1500, 0), "b": (0, 0), "c": (300, 0), "d": (900, 0), "r": (-500, -80)}
    edges = {"main": ("a", "b", 2, 30, MAJOR), "merge": ("b", "c", 3, 30, MAJOR)}
    edges |= {"on": ("c", "d", 2, 30, MAJOR), "ramp": ("r", "b", 1, 22)}
    links = [("ramp", 0, "merge", 0), ("main", 0, "merge", 1), ("main", 1, "merge", 2)]
    links += [("merge", 1, "on", 0), ("merge", 2, "on", 1)]
    demand = TRUCKS + flow("f", "main merge on", main, more=MIXED)
    demand += flow("f2", "ramp merge on", ramp, more=MIXED)
    if weaving:
        nodes["x"], edges["off"] = (800, -80), ("c", "x", 1, 22)
        links.append(("merge", 0, "off", 0))
        demand += flow("f3", "main merge off", weaving, more=MIXED)
    return build(folder, nodes, edges, demand, connect(*links), **more)


def busy_on_ramp(folder, **more):
    return on_ramp(folder, 2000, 2400, **more)


def weaving(folder, **more):
    return on_ramp(folder, 2600, 1200, 1000, **more)


def slow_vehicles(folder, lanes=1, per_lane=2400, **more):
    demand = '<vType id="tractor" maxSpeed="12"/>' + flow("f", "e0", per_lane * lanes)
    demand += flow("t", "e0", 60, more='type="tractor" departSpeed="max"')
    return road(folder, [(3000, lanes, 25)], demand, **more)


def overtaking(folder, **more):
    return slow_vehicles(folder, 2, **more)


def busy_motorway(folder, per_lane=2600, **more):
    demand = TRUCKS + flow("f", "e0", 3 * per_lane, more=MIXED)
    return road(folder, [(4000, 3, 33)], demand, **more)


def bus_stop(folder, **more):
    demand = flow("f", "e0 e1", 1300) + (
        '<vType id="bus" vClass="bus"/><flow id="bus" type="bus" end="900" period="60">'
        '<route edges="e0 e1"/><stop lane="e1_0" endPos="100" duration="25"/></flow>'
    )
    return road(folder, [(600, 1, 14), (300, 1, 14)], demand, **more)


def insertion(folder, attributes="", **more):
    demand = flow("f", "e0", 6000, more=f'departLane="free" {attributes}')
    return road(folder, [(700, 2, 28)], demand, **more)


def insertion_at_safe_speed(folder, **more):
    return insertion(folder, 'departSpeed="max"', **more)


def insertion_at_mean_speed(folder, **more):
    return insertion(folder, 'departSpeed="avg"', **more)


def insertion_behind_the_last(folder, **more):
    return insertion(folder, 'departSpeed="max" departPos="last"', **more)


def insertion_anywhere(folder, **more):
    return insertion(folder, 'departSpeed="20" departPos="random_free"', **more)


CAUSES = [
    *(slow_stretch, signal, signal_with_trucks, signal_with_idm, signal_with_sluggish_drivers),
    *(signal_before_a_tiny_edge, sharp_turn, minor_crossing, stop_sign, minor_merge, all_way_stop),
    *(right_before_left, permissive_left, permissive_left_of_two_lanes, short_turn_lane),
    *(roundabout, lane_drop, lane_drop_of_three, lane_drop_in_town, zipper, on_ramp, busy_on_ramp),
    *(weaving, slow_vehicles, overtaking, busy_motorway, bus_stop, insertion),
    *(insertion_at_safe_speed, insertion_at_mean_speed, insertion_behind_the_last),
    *(insertion_anywhere, right_before_left_from_all_sides, minor_roads_that_yield_to_each_other),
]
