"""Payne-Whitham: (ρv)ₜ + (ρv² + P)ₓ = 0, with the diagram's pressure P."""

from hybrid.macro.jit import kernel
from hybrid.macro.models.curve import Curve, disturbance_at, pressure_at
from hybrid.macro.models.schemes.explicit import sweep_explicitly
from hybrid.macro.models.schemes.muscl import Gas, muscl_hancock
from hybrid.macro.pipes import Field


@kernel
def _gas(curve: Curve, density: float) -> Gas:
    return pressure_at(curve, density), -disturbance_at(curve, density)


@kernel
def sweep(field: Field, step: float) -> int:
    return sweep_explicitly(field, step, _gas, muscl_hancock, True)
