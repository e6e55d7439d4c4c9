"""What every algorithm shares: the problem as arrays, the front, and the run with its budget."""
