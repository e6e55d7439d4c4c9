"""Simulated annealing over many weightings of the objectives, with moves that keep a plan valid."""
