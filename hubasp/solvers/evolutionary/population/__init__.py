"""What the paper's two algorithms, `nsga2` and `moda`, have in common."""
