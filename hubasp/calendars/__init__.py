"""Shifts, and the conversion of working time to dates."""
