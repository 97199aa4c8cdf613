"""Insert plain rows. Building a model instance for each would take most of a bulk job's time."""

from collections.abc import Iterable, Sequence
from typing import Any

from django.db import connection
from django.db.models import Model

from lexicon.chunks import QUERY_SIZE, chunks


def insert_missing(
    model: type[Model], columns: Sequence[str], rows: Iterable[Sequence[Any]]
) -> None:
    """Insert rows many to a statement, skipping those that a unique constraint refuses."""
    start = f"INSERT INTO {model._meta.db_table} ({', '.join(columns)}) VALUES"
    one_row = f"({', '.join(['%s'] * len(columns))})"
    with connection.cursor() as cursor:
        for chunk in chunks(rows, QUERY_SIZE // len(columns)):
            statement = f"{start} {', '.join([one_row] * len(chunk))} ON CONFLICT DO NOTHING"
            cursor.execute(statement, [value for row in chunk for value in row])
