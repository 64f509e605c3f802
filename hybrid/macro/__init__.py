"""Vehicles in the continuum. Other packages use `traffic.MacroTraffic`, and never its arrays.

It takes, releases and advances vehicles. Its `roads` change lanes and signals, its `view` shows the
vehicles, and `terms` has the codes and constants in which all three speak.

The cells decide how much a lane segment takes and gives. Its list of vehicles says who is on it,
in which order, and how soon each could be at its end.
"""
