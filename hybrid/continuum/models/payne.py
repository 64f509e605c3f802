"""Payne-Whitham: (ρv)ₜ + (ρv² + P)ₓ = 0, with the diagram's pressure P."""

from hybrid.continuum.models.curve import Curve, disturbance_at, pressure_at
from hybrid.continuum.models.schemes.explicit import sweep_explicitly
from hybrid.continuum.models.schemes.muscl import Gas, muscl_hancock
from hybrid.continuum.segments import Field
from hybrid.jit import kernel


@kernel
def _gas(curve: Curve, density: float) -> Gas:
    return pressure_at(curve, density), -disturbance_at(curve, density)


@kernel
def sweep(field: Field, step: float) -> int:
    return sweep_explicitly(field, step, _gas, muscl_hancock, True)
