"""The speed factor that SUMO gives a vehicle whose type is replaced."""

from random import Random

from hybrid.micro.api import SumoApi
from hybrid.record.vehicles import MacroVehicle
from hybrid.scenario.demand.fleet import Driver, draw_factor
from hybrid.scenario.scenario import Scenario
from hybrid.scenario.vehicle_types import desired_speed, factor_bounds


def speed_factor_as(api: SumoApi, scenario: Scenario, vehicle: MacroVehicle, name: str) -> float:
    """It keeps its rank among the drivers of its type. If they were all alike, it draws anew."""
    types, old, written = api.vehicletype, vehicle.vtype.name, scenario.vehicle_types[name]
    mean, deviation = types.getSpeedFactor(name), types.getSpeedDeviation(name)
    least, most = factor_bounds(written)
    if deviation > 0 and (old_deviation := types.getSpeedDeviation(old)) > 0:
        rank = (vehicle.speed_factor - types.getSpeedFactor(old)) / old_deviation
        return min(max(mean + rank * deviation, least), most)
    random = Random(f"{scenario.options.text('seed')} {vehicle.id} {name}")
    return draw_factor(
        iter(random.random, None), mean, deviation, Driver(least, most, desired_speed(written))
    )
