"""Levels that change during a run, in three parts: measure, decide, convert."""
