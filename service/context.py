"""What every service function works on."""

from functools import cached_property
from typing import TYPE_CHECKING

from service.settings import Settings
from service.store.database import Database

if TYPE_CHECKING:
    from service.broker.client import Broker


class Service:
    """Connects on first use. Make one in each process, after any fork."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.db = Database(settings.database_url)

    @cached_property
    def broker(self) -> "Broker":
        from service.broker.client import Broker  # late, since Windows has no Celery

        return Broker(self.settings.broker_url)
