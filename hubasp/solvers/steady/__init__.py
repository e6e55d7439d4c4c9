"""Steady replans: of the plans that score alike, the one nearest to the previous plan."""
