"""The database's Alembic migrations, run by `hubasp migrate`. Private."""
