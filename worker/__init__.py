"""Workers: Celery processes that run jobs, and the maintenance that recovers them. Private."""
