"""A first valid plan, or the proof that there is none and the reason why."""
