"""Sets the scene for the tests in macro/rules."""

NOW = 100.0


def due_on(world, lane, time):
    """Car number `lane` is alone on that lane, and due at its end then."""
    segment, car = world.segments[lane], world.vehicles[lane]
    segment.head, segment.tail, segment.count = lane, lane, 1
    car.ready = car.expected = car.in_turn = time
    return car


def loop_back(world):
    """Link 1 leads from the end of lane 2 to its start, and the route goes round and round."""
    world.lanes[2].first_link = world.lanes[2].link_count = 1
    world.routes, world.vehicles.route_end = [0] + [1] * 99, 100
