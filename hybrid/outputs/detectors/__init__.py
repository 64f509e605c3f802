"""Induction loops and lane-area detectors: their meters, and the files written from them."""
