"""Workers: Celery processes that run plans, and the maintenance that recovers them. Private."""
