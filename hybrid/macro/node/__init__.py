"""The rules at the end of a segment: headways, signals, yielding, merging and blocking."""
