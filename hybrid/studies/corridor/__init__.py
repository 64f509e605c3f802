"""Studies of one road: replaying detectors, side roads and failures."""
