"""A request, and what comes of it: steps, evaluation, analysis and result."""
