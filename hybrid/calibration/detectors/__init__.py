"""Detector data: reading it, finding faulty stations, fitting diagrams, placing them on a net."""
