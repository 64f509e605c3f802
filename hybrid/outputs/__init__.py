"""What a run writes: SUMO's formats, the summary and the report."""
