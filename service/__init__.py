"""The planning service: its store, its HTTP API and its console. Private: nothing here is an interface."""
