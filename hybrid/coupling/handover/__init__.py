"""How a vehicle changes level, and what stands in for it on the other one."""
