"""Benchmarks of the service. Each starts its own servers, on loopback, and ends by itself."""
