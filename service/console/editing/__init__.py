"""Changes by hand: rearranging a solution, and editing a model."""
