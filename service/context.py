"""What every service function works on."""

from functools import cached_property
from typing import TYPE_CHECKING

from service.settings import Settings
from service.store.database import Database

if TYPE_CHECKING:
    from service.broker.client import Broker


class Service:
    """The settings, the database and the broker. Make one in each process, after any fork."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.db = Database(settings.database_url)

    @cached_property
    def broker(self) -> "Broker":
        """The broker's client, which is made on first use."""
        from service.broker.client import Broker  # late, since Windows has no Celery

        return Broker(self.settings.broker_url)
