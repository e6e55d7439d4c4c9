"""The broker, which only wakes workers."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from celery import Celery
from kombu.exceptions import KombuError
from redis import RedisError

from service.broker.queues import RUN_JOB
from service.broker.url import celery_url
from service.errors import OutageError

# Without these, a frozen broker holds a publish for over 25 s.
_IMPATIENT = {"socket_timeout": 1, "socket_connect_timeout": 1, "max_retries": 0}


def make_celery(url: str, **options: Any) -> Celery:
    """A Celery application on the broker at `url`, which stores no results."""
    app = Celery("hubasp", set_as_current=False, fixups=[])
    app.conf.update(broker_url=celery_url(url), task_ignore_result=True, **options)
    return app


class Broker:
    def __init__(self, url: str) -> None:
        self._celery = make_celery(url, broker_transport_options=_IMPATIENT, broker_pool_limit=32)
        # Celery imports these on first use, which would hold up the first job.
        _ = self._celery.amqp, self._celery.backend, self._celery.connection_for_write().get_transport_cls()

    def wake(self, queue: str, times: int = 1) -> None:
        """Tells the workers that so many jobs wait in the queue."""
        with self._connection() as connection:
            for _ in range(times):
                self._celery.send_task(
                    RUN_JOB, [queue], queue=queue, connection=connection, retry=False, ignore_result=True
                )

    def waiting(self, queue: str) -> int:
        """How many messages no worker has taken yet."""
        with self._connection() as connection:
            return int(connection.default_channel.client.llen(queue))

    @contextmanager
    def _connection(self) -> Iterator[Any]:
        """Yields a connection from the pool, and turns its failure into an `OutageError`."""
        with self._celery.pool.acquire(block=True) as connection:
            try:
                yield connection
            except (KombuError, RedisError, OSError) as error:
                connection.collect()
                raise OutageError("The broker does not answer.") from error
