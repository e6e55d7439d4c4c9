"""What the service runs on: the HTTP server, its socket, child processes and logs."""
