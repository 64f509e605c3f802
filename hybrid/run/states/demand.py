"""What a saved state must say of the demand that we read, so that SUMO can go on with it."""

import math
import xml.etree.ElementTree as ET
from collections.abc import Collection

from hybrid.coupling.demand.departures import Demand
from hybrid.run.states.vehicles import milliseconds, new_element, set_rerouting
from hybrid.scenario.demand.entries import Choice, NamedRoute
from hybrid.scenario.demand.flows import span_of
from hybrid.scenario.demand.schedule import Flow


def add_demand(root: ET.Element, demand: Demand, time: float, devices: Collection[str]) -> int:
    """Whatever is due after `time` is left to the route files, but for flows that have begun.

    Returns how many vehicles it has added. They fell due after the last step.
    """
    known = {route.attrib["id"] for route in root.iterfind("route")}

    def route(name: str, edges: Collection[str]) -> str:
        if name not in known:
            known.add(name)
            ET.SubElement(root, "route", id=name, state="0", edges=" ".join(edges))
        return name

    overdue = demand.overdue(milliseconds(time))
    for one, period in overdue:
        element = new_element(one, 0, devices, time, 0.0)
        element.attrib |= {"depart": f"{one.due:.3f}", "route": route(one.route_id, one.route)}
        if one.rules.arrival_pos:
            element.set("arrivalPos", one.rules.arrival_pos)
        set_rerouting(element, period)
        root.append(element)
    for name, flow in demand.flows.items():
        if flow.entry[0] >= milliseconds(time):
            continue
        kind, way, own = *flow.entry[2:4], f"!{name}"
        attributes = {"id": name, "type": kind.vtype, **dict(kind.written), "route": own}
        if isinstance(way, Choice):
            members = [
                route(getattr(one, "name", f"{own}#{number}"), demand.edges_of(one))
                for number, one in enumerate(way.options)
            ]
            choice = {"routes": " ".join(members), "probabilities": " ".join(map(str, way.shares))}
            ET.SubElement(root, "routeDistribution", choice, id=own, state="0")
        elif isinstance(way, NamedRoute):
            attributes["route"] = route(way.name, demand.edges_of(way))
        else:
            route(own, demand.edges_of(way))
            attributes |= {"reroute": "1"} if isinstance(way, tuple) else {}
        ET.SubElement(root, "flowState", attributes | _progress(flow, demand))
    return len(overdue)


def _progress(flow: Flow, demand: Demand) -> dict[str, str]:
    repetition, frame = flow.entry[4], demand.frame
    assert repetition
    begin, end = span_of(flow.entry[0], repetition, frame)
    done = index = flow.made - len(flow.ahead)
    times = {"begin": begin, "end": end, "next": (flow.ahead or [flow.due])[0] - begin}
    if repetition.probability:
        rate = {"probability": str(repetition.probability)}
        del times["next"]
    elif repetition.rate:
        rate = {"period": f"exp({repetition.rate})"}
    else:
        period = repetition.period or int(end - begin) // (repetition.number or 1)
        done += math.ceil(max(frame.begin - begin, 0) / max(period, 1))
        rate = {"period": str(period / 1000)} if repetition.period else {}
    if repetition.number:
        rate["number"] = str(repetition.number)
    seconds = {key: f"{value / 1000:.3f}" for key, value in times.items() if value < math.inf}
    return seconds | rate | {"done": str(done), "index": str(index)}
