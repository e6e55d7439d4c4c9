"""Microsoft Project XML, linked and constrained so that recalculating moves no task."""
