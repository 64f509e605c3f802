"""Whole tasks built from runs: compare, bench, sweep, zones, corridor."""
