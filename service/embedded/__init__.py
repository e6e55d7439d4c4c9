"""`hubasp serve`: every part of the service on one machine, with nothing to configure."""
