"""A request, a run, and its summary."""
