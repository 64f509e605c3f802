"""What happens in a run: its events, and the vehicles of both levels as one. It only reads."""
