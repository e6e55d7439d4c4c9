"""Making a model's next version from its last one, for the API and the console alike."""
