"""Interference matrices: which part blocks which along an axis."""
