"""Keeps SUMO and the continuum in step and hands vehicles between them."""
