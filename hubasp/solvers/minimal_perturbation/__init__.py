"""Replans with minimal perturbation: of the plans that score alike, the nearest to the previous one."""
