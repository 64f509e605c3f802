"""Vehicles along a lane: their order, speed, position, halts and lane choice."""
