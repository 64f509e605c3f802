"""Perimeter control of a city that is divided into zones."""
