"""The little that differs between SQLite and PostgreSQL, so that each query is written once.

Search writes its SQL out because building a query with the ORM takes ten times as long as
running it. Tables are joined with CROSS JOIN, which fixes the order in which SQLite visits them.
"""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import Any

import psycopg
from django.db import connection
from django.db.backends.utils import CursorWrapper

_LAST_CHARACTER = chr(0x10FFFF)


@dataclass(slots=True)
class Sql:
    """A piece of SQL with its parameters. Nothing that a user typed is ever in ``text``."""

    text: str
    params: tuple[Any, ...] = ()

    def rows(self) -> list[tuple[Any, ...]]:
        with connection.cursor() if on_sqlite() else _preparing_cursor() as cursor:
            cursor.execute(self.text, self.params)
            return cursor.fetchall()


ALWAYS = Sql("1 = 1")


def _preparing_cursor() -> CursorWrapper:
    """Let PostgreSQL keep the plan of a repeated query: planning takes longer than running it."""
    connection.ensure_connection()
    driver = connection.connection
    usual, driver.cursor_factory = driver.cursor_factory, psycopg.Cursor
    try:
        return connection.cursor()
    finally:
        driver.cursor_factory = usual


def compose(template: str, *pieces: Sql | str | int) -> Sql:
    """Fill each ``{}`` with a piece of SQL, or with a placeholder for a plain value."""
    texts: list[str] = []
    params: tuple[Any, ...] = ()
    for piece in pieces:
        texts.append(piece.text if isinstance(piece, Sql) else "%s")
        params += piece.params if isinstance(piece, Sql) else (piece,)
    return Sql(template.format(*texts), params)


def joined(separator: str, pieces: Iterable[Sql]) -> Sql:
    listed = list(pieces)
    return compose(f"({separator.join(['{}'] * len(listed))})", *listed) if listed else ALWAYS


@cache
def on_sqlite() -> bool:
    return connection.vendor == "sqlite"


def published(alias: str) -> str:
    """The condition that ``Staged.objects`` applies."""
    unpublished = "SELECT id FROM lexicon_batch WHERE published_at IS NULL"
    return f"({alias}.batch_id IS NULL OR {alias}.batch_id NOT IN ({unpublished}))"


def among(column: str, values: Iterable[str] | Iterable[int]) -> Sql:
    """Test against a list of any length, passed as one parameter."""
    listed = list(values)
    if on_sqlite():
        return Sql(f"{column} IN (SELECT value FROM json_each(%s))", (json.dumps(listed),))
    return Sql(f"{column} = ANY(%s)", (listed,))


def by_index(column: str, key: str) -> Sql:
    """A join that PostgreSQL cannot answer by hashing a whole table, even for a few rows."""
    return Sql(f"{column} = {key}" if on_sqlite() else f"{column} = ANY(ARRAY[{key}])")


def table_of(values: Iterable[str], *, alias: str) -> Sql:
    """A table with one column, ``value``."""
    if on_sqlite():
        return Sql(f"json_each(%s) AS {alias}", (json.dumps(list(values)),))
    return Sql(f"unnest(%s::text[]) AS {alias}(value)", (list(values),))


def starts_with(column: str, prefix: str) -> Sql:
    """A range, which any index on a key column serves."""
    return Sql(f"{column} >= %s AND {column} < %s", (prefix, prefix + _LAST_CHARACTER))


def fits(column: str, pattern: str) -> Sql:
    """Test against a pattern in which * is any letters, ? is one, and all else is literal."""
    if on_sqlite():
        return Sql(f"{column} GLOB %s", (pattern.replace("[", "[[]"),))
    like = {"\\": "\\\\", "%": "\\%", "_": "\\_", "*": "%", "?": "_"}
    return Sql(f"{column} LIKE %s", (pattern.translate(str.maketrans(like)),))
