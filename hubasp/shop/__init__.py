"""Many orders on shared bays, crews and cranes: the shop, the definition of a schedule, and the engine."""
