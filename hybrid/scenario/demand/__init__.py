"""Ordinary vehicles, trips and flows, which we read ourselves instead of SUMO."""
