"""Departures and routes, whoever read them."""
