"""Vehicles along a lane: their speed, position and halts, and the cells under them."""
