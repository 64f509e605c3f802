"""Diagrams and capacities from probes, pilot runs and detector data."""
