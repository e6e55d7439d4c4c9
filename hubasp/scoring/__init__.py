"""The plain scorer: the definition that kernels are tested against, and that rechecks every solution."""
