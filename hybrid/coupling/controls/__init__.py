"""Signals, signs, rerouters and crossings, as the continuum meets them."""
