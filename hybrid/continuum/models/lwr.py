"""Lighthill-Whitham-Richards: ρₜ + Q(ρ)ₓ = 0. The fundamental diagram is the whole equation."""

from hybrid.continuum.models.schemes.godunov import sweep_first_order

sweep = sweep_first_order
