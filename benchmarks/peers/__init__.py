"""What a user could assemble without hubasp: pymoo's NSGA-II, and plain CP-SAT models."""
