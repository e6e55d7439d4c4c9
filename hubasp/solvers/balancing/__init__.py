"""Line balancing: the search for the least cycle time."""
