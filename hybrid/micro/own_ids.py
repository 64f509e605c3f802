"""How the ids begin of what we add to SUMO ourselves."""

OWN_TYPE = "sumo-hybrid#"  # a saved state must be able to hold these
OWN_ROUTE = "hybrid|"  # no file may use "|" in an id
PROXY = f"{OWN_TYPE}proxy"  # the occupancy proxy and its type
TRACE = 1e-9  # m of length per m of gap, that it leaves on a lane
