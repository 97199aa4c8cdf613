from typing import Any

from django.db import models
from django.db.backends.base.base import BaseDatabaseWrapper


class KeyField(models.TextField):
    """Text that both databases compare by code point, so order and prefix ranges agree."""

    def db_type(self, connection: BaseDatabaseWrapper) -> str:
        # Given "text", Django adds a second index for LIKE, which the C collation does not need.
        return "pg_catalog.text" if connection.vendor == "postgresql" else "text"

    def db_parameters(self, connection: BaseDatabaseWrapper) -> dict[str, Any]:
        collation = "C" if connection.vendor == "postgresql" else None
        return {**super().db_parameters(connection), "collation": collation}
