"""Measures how each vehicle type drives, in one small SUMO run whose results are cached."""
