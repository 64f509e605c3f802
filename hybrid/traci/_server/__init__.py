"""SUMO's TraCI protocol in front of the domains that `hybrid.traci` gives to scripts."""
