"""Vehicles at the end of a lane segment: signals, right of way and merging."""
