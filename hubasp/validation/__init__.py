"""Errors that name the place, the value and the remedy; the limits; and strict fields."""
