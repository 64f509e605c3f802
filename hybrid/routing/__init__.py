"""A compiled router with the costs of SUMO's rerouting device."""
