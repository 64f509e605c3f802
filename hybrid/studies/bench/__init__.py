"""`sumo-hybrid bench`: the reference experiment, and growth on generated cities."""
