"""Faults in what the continuum knows."""

from hybrid.calibration.vehicle_types import TypeProber


def plant(monkeypatch, type_name, **changes):
    """Make the continuum itself wrong about how a type drives."""
    measured = TypeProber.behaviour_of

    def behaviour_of(prober, name):
        return measured(prober, name)._replace(**changes if name == type_name else {})

    monkeypatch.setattr(TypeProber, "behaviour_of", behaviour_of)
