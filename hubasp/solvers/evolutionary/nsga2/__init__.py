"""`nsga2`: the paper's non-dominated sorting genetic algorithm, on a two-layer chromosome."""
