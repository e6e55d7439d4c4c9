"""The subsolver that looks for few changes of direction, where components have a choice of approaches."""
