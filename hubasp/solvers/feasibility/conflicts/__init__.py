"""Why there is no plan: a few facts that cannot all hold, in the user's own names."""
