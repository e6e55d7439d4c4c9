"""What the service knows and does, free of HTTP. The API, the console and the workers all call this."""
