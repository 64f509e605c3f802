"""SUMO loads a whole state. Those whom it then has on macro sections go to the continuum."""

from hybrid.coupling.coordinator import Coordinator
from hybrid.macro.terms import LAST
from hybrid.record.vehicles import Place


def take_loaded(run: Coordinator) -> None:
    vehicle, ghosts = run.api.vehicle, run.ghosts
    for lane_id, (lane, start, stop, _) in run.macro_lanes.items():
        for name in reversed(run.api.lane.getLastStepVehicleIDs(lane_id)):
            if not start <= (pos := vehicle.getLanePosition(name)) <= stop or name in ghosts.by_id:
                continue
            if ghosts.is_needed(name):
                ghosts.add(name)
            else:
                run.aggregation.take(name, Place(run.now, lane, pos, vehicle.getSpeed(name)), LAST)
    inside_junctions = [name for name in vehicle.getIDList() if vehicle.getLaneID(name)[:1] == ":"]
    run.aggregation.stragglers |= dict.fromkeys(inside_junctions)
