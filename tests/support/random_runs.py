"""Random nets, demands, selections and options. Run by itself, it is the soak."""

import random
import sys

import numpy as np
from roads import hybrid
from soak import soak

from hybrid.continuum.models import MODELS
from hybrid.macro.parameters import CAR_SPACING
from hybrid.scenario.net_reader import read_network
from hybrid.scenario.options import run_tool

TYPES = (
    '<vType id="car"/><vType id="truck" vClass="truck"/><vType id="bike" vClass="bicycle"/>'
    '<vType id="idm" carFollowModel="IDM" tau="1.3"/>'
)
OPTIONS = (
    *(["--step-length", "0.5"], ["--step-length", "0.3"], ["--max-depart-delay", "20"]),
    *(["--time-to-teleport", "40"], ["--no-internal-links"], ["--step-method.ballistic"]),
    *(["--device.rerouting.period", "30"], ["--scale", "1.5"], ["--scale", "0.7"]),
    *(["--begin", "20"], ["--lateral-resolution", "0.8"], ["--lanechange.duration", "2"]),
)


def write_net(dice, path):
    shape = dice.choice(
        [
            ["--grid", f"--grid.number={dice.randint(2, 4)}",
             f"--grid.length={dice.randint(40, 400)}"],
            ["--spider", f"--spider.arm-number={dice.randint(3, 5)}", "--spider.circle-number=2"],
            ["--rand", "--rand.iterations=14", f"--rand.min-distance={dice.randint(30, 200)}",
             "--rand.max-distance=400"],
        ]
    )  # fmt: skip
    kind = dice.choice(["priority", "traffic_light", "right_before_left", "allway_stop"])
    options = [f"--default-junction-type={kind}", f"--seed={dice.randrange(999)}"]
    options += [
        f"--default.lanenumber={dice.randint(1, 3)}",
        f"--default.speed={dice.choice([8, 14, 25])}",
    ]
    for extra in (
        "--lefthand",
        "--random-lanenumber",
        "--turn-lanes=1",
        "--tls.default-type=actuated",
    ):
        options += [extra] * (dice.random() < 0.3)
    run_tool("netgenerate", [*shape, *options, "-o", str(path)])
    return read_network(path)


def write_demand(dice, network, path):
    onward = {}
    for link in network.connections:
        origin, target = (network.lanes["edge"][link[end]] for end in ("from_lane", "to_lane"))
        onward.setdefault(origin, []).append(target)
    flows = []
    for number in range(dice.randint(2, 10)):
        route = [dice.randrange(len(network.edges))]
        while route[-1] in onward and len(route) < 12 and dice.random() < 0.87:
            route.append(dice.choice(onward[route[-1]]))
        names = [network.edge_ids[edge] for edge in route]
        attributes = {
            "type": dice.choice(["car", "car", "car", "truck", "idm", "bike"]),
            "departLane": dice.choice(["first", "best", "free", "random"]),
            "departPos": dice.choice(["base", "base", "last", "random_free"]),
            "departSpeed": dice.choice(["0", "max", "avg"]),
            "arrivalPos": dice.choice(["max", "max", "random"]),
            "period": f"exp({dice.uniform(0.02, 0.25):.3f})",
        }
        inside = f'<route edges="{" ".join(names)}"/>'
        if dice.random() < 0.2:
            attributes |= {"from": names[0], "to": names[-1]}
            inside = ""
        elif dice.random() < 0.15 and len(route) > 1:
            attributes["arrivalPos"] = "max"
            inside += f'<stop edge="{names[-1]}" duration="8"/>'
        text = " ".join(f'{key}="{value}"' for key, value in attributes.items())
        flows.append(f'<flow id="f{number}" end="200" {text}>{inside}</flow>')
    path.write_text(f"<routes>{TYPES}{''.join(flows)}</routes>")


def check_continuum(run):
    """The cells hold exactly the segments' vehicles, at densities within bounds."""
    world = run.coordinator.traffic._storage.world
    cells, segments = world.cells, world.segments
    for index in np.flatnonzero(cells["active"]):
        segment = cells[index]
        density = world.density[segment["first_cell"] :][: segment["cell_count"]]
        assert density.min() > -1e-9 and density.max() < segment["jam_density"] + 1e-9
        mass = density.sum() * segment["cell_length"] + segment["inlet"] - segment["outlet"]
        assert abs(mass - segments["load"][index] / CAR_SPACING) < 1e-6


def run_case(seed, folder):
    """Returns the collisions of vehicles that had just come back from the continuum."""
    dice = random.Random(seed)
    network = write_net(dice, folder / "net.xml")
    write_demand(dice, network, folder / "routes.xml")
    config = folder / "random.sumocfg"
    config.write_text('<configuration><n value="net.xml"/><r value="routes.xml"/></configuration>')
    share = dice.choice([0.05, 0.15, 0.5])
    focus = ",".join(name for name in network.edge_ids if dice.random() < share) or "none"
    options = [f"--focus={focus}", "--end", 400, "--seed", seed]
    options += ["--model", dice.choice(MODELS) if dice.random() < 0.3 else "lwr"]
    options += [word for option in dice.sample(OPTIONS, 2) for word in option][
        : dice.choice([0, 9, 9])
    ]
    if len(set(options[7:]) & {"--lateral-resolution", "--lanechange.duration"}) == 2 or any(
        options.count(name) > 1 for name in ("--scale", "--step-length")
    ):
        del options[7:]  # SUMO refuses these pairs
    if dice.random() < 0.3:
        options += ["--focus-during", f"100,160,around:{dice.choice(network.junction_ids)}:150"]
    left_continuum, collisions = {}, []

    def check(run):
        coordinator = run.coordinator
        for name in run.sumo.api.simulation.getCollidingVehiclesIDList():
            if coordinator.time - left_continuum.get(name, -99) < 3:
                collisions.append((coordinator.time, name))
        left_continuum.update(dict.fromkeys(coordinator.registry.by_id, coordinator.time))
        if int(coordinator.time) % 10 == 0:
            loaded, *others = coordinator.counts()
            assert loaded == sum(others), coordinator.counts()
            check_continuum(run)

    result = hybrid(config, *options, f"--demand={('own', 'sumo')[seed % 2]}", each_step=check)
    counts = result.summary["vehicles"]
    assert len(result.arrived) == counts["arrived"]
    assert len(result.trips) == counts["loaded"] - counts["discarded"]
    return collisions


if __name__ == "__main__":
    sys.exit(soak(run_case))
