"""The paper's two algorithms, `nsga2` and `moda`, and the population that both use."""
