"""The broker that wakes the workers: its client, its URL and its queues."""
