"""Saved states. One is SUMO's own file, to which the continuum's vehicles are added as SUMO's."""
