"""The broker that wakes the workers: its client, its URL and its queues."""

import os

# Celery lets such variables overrule its arguments, and reads some as it is imported. hubasp sets none, so
# they are meant for another program.
_FOREIGN = ("CELERY_", "KOMBU_", "C_STRICT_APP", "C_IMPDEBUG", "FORKED_BY_MULTIPROCESSING", "REMAP_SIGTERM")
for _name in [name for name in os.environ if name.startswith(_FOREIGN)]:
    del os.environ[_name]
