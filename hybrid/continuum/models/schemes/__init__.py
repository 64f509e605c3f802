"""Finite-volume schemes. A model hands its equation to one of them, as a kernel."""
