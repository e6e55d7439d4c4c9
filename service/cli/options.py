"""Options that several commands share."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from service.embedded.folder import DataFolder
from service.errors import SettingsError
from service.settings import DEFAULT_DATA_DIR, Settings

if TYPE_CHECKING:
    from service.context import Service

Decorator = Callable[[Callable[..., Any]], Any]
host_option: Decorator = click.option(
    "--host", default="127.0.0.1", show_default=True, help="The address to listen on; 0.0.0.0 for all."
)
port_option: Decorator = click.option(
    "--port", type=click.IntRange(0, 65535), default=8000, show_default=True, help="0 takes any free one."
)
data_dir_option: Decorator = click.option(
    "--data-dir",
    type=click.Path(file_okay=False, path_type=Path),
    envvar="HUBASP_DATA_DIR",
    default=DEFAULT_DATA_DIR,
    show_default=True,
    help="The folder of `hubasp serve`, with its database unless HUBASP_DATABASE_URL names another.",
)


def open_service(data_dir: Path, *, create: bool = False) -> "Service":
    """The service on the configured database, or else on that of `data_dir`, which it migrates."""
    from service.context import Service
    from service.store.readiness import refuse_damaged, refuse_damaged_file_of
    from service.store.schema_version import migrate

    settings = Settings.read()
    if settings.database_url:
        service = Service(settings)
        refuse_damaged_file_of(service.db)
        return service
    folder = DataFolder(data_dir)
    if not (create or folder.database.exists()):
        raise SettingsError(
            f"{folder.path} holds no database; give the right --data-dir, or set HUBASP_DATABASE_URL"
        )
    folder.create()
    folder.create_database()
    refuse_damaged(folder.database)
    service = Service(replace(settings, database_url=folder.database_url))
    migrate(service.db)
    return service
