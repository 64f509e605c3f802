"""Roads and nets solved as a continuum alone, without SUMO."""
