"""Equations, diagrams and schemes: arrays in, arrays out, no vehicles."""
