"""The continuum: arrays in, arrays out, no SUMO."""
