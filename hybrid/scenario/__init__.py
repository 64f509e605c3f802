"""A SUMO scenario's files as immutable data; selections; regions and their boundaries."""
