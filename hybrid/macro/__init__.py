"""Vehicles in the continuum. Other packages use `traffic.MacroTraffic`, and never its arrays.

The cells decide how much a lane segment takes and gives. Its list of vehicles says who is on it,
in which order, and how soon each could be at its end.
"""
