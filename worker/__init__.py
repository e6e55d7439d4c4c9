"""Workers: Celery processes that run plans, beside a keeper for recovery and webhooks. Private."""
