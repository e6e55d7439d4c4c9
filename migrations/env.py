"""Run by Alembic, inside the locked transaction that `service.store.schema_version.migrate` has opened."""

from alembic import context

context.configure(connection=context.config.attributes["connection"], transactional_ddl=True)
context.run_migrations()
