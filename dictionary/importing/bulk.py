"""Many rows in one write, on both databases, without the cost of model instances."""

import json
import logging
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from itertools import chain
from typing import Any

from django.db import DatabaseError, connection, connections, transaction
from django.db.models import Model

from lexicon.chunks import chunks

logger = logging.getLogger(__name__)


# Rows in one write. SQLite has a single writer, and others wait for about this many.
WRITE_ROWS = 5_000
_BOUND_ROWS = 250


def insert(
    model: type[Model],
    names: Sequence[str],
    rows: Sequence[Sequence[Any]],
    *,
    unless_taken: str = "",
    **constants: Any,
) -> dict[Any, int]:
    """Insert rows of the named fields. The other fields take ``constants`` or their defaults.

    With ``unless_taken``, a row that breaks a unique constraint is passed over, and the ids of
    the others are returned by the field that it names.
    """
    if not rows:
        return {}
    rest = [
        field
        for field in model._meta.concrete_fields
        if field.attname not in names and not field.primary_key
    ]
    sample = model(**constants)
    values = [field.get_db_prep_save(field.pre_save(sample, True), connection) for field in rest]
    columns = ", ".join(map(connection.ops.quote_name, [*names, *(one.attname for one in rest)]))
    start = f"INSERT INTO {model._meta.db_table} ({columns}) SELECT given.*"
    # SQLite needs the WHERE to tell this ON from that of a join.
    end = f"WHERE true ON CONFLICT DO NOTHING RETURNING {unless_taken}, id" if unless_taken else ""
    if connection.vendor == "postgresql":
        sql = f"{start} {', %s' * len(rest)} FROM ({_table(model, names)}) given {end}"
        return dict(_execute(sql, [*values, _json(rows)]))
    # SQLite binds values faster than it reads JSON, unless Django's cursor rewrites every mark.
    ids: dict[Any, int] = {}
    row = f"({', '.join('?' * len(names))})"
    with transaction.atomic(savepoint=False), connection.wrap_database_errors:
        for some in chunks(rows, _BOUND_ROWS):
            given = ", ".join([row] * len(some))
            sql = f"{start} {', ?' * len(rest)} FROM (VALUES {given}) given {end}"
            ids.update(connection.connection.execute(sql, [*values, *chain.from_iterable(some)]))
    return ids


def update(model: type[Model], name: str, rows: Sequence[tuple[int, Any]]) -> None:
    """Set one field from pairs of a primary key and a value."""
    table = model._meta.db_table
    _execute(
        f"UPDATE {table} SET {name} = given.{name} FROM ({_table(model, ['id', name])}) given "
        f"WHERE {table}.id = given.id",
        [_json(rows)],
    )


def select(
    model: type[Model], names: Sequence[str], key: str, values: Iterable[str]
) -> list[tuple[Any, ...]]:
    """Return the rows, staged ones too, whose text field ``key`` has one of the values."""
    among = (
        "= ANY(ARRAY(SELECT json_array_elements_text(%s::json)))"
        if connection.vendor == "postgresql"
        else "IN (SELECT value FROM json_each(%s))"
    )
    sql = f"SELECT {', '.join(names)} FROM {model._meta.db_table} WHERE {key} {among}"
    return _execute(sql, [_json(list(values))])


def delete(model: type[Model], name: str, value: int) -> None:
    """Delete the rows that point at one other row, in short steps and with no signals."""
    table = model._meta.db_table
    some = f"SELECT id FROM {table} WHERE {name} = %s LIMIT {WRITE_ROWS}"
    while _execute(f"DELETE FROM {table} WHERE id IN ({some}) RETURNING id", [value]):
        pass


@contextmanager
def tuned() -> Iterator[None]:
    """Set this connection up for tables that grow a thousandfold while it works."""
    if connection.vendor == "sqlite":
        (usual,) = _execute("PRAGMA cache_size", [])[0]
        start, end = "PRAGMA cache_size = -64000", f"PRAGMA cache_size = {usual}"
    else:
        # Triggers and foreign keys keep the plan that they chose while the table was empty.
        start = "SET enable_seqscan = off; SET jit = off; DISCARD PLANS"
        end = "RESET enable_seqscan; RESET jit"
    _execute(start, [])
    try:
        yield
    finally:
        with suppress(DatabaseError):
            _execute(end, [])


@contextmanager
def background() -> Iterator[Callable[[Callable[[], object]], object]]:
    """Yield a function that runs one write while the next is prepared, where that can be done.

    PostgreSQL spends about as long checking rows as Python does making them.
    """
    if connection.vendor != "postgresql" or connection.in_atomic_block:
        yield lambda write: write()
        return
    running: list[Future[object]] = []

    def wait() -> None:
        if running:
            running.pop().result()

    def start(write: Callable[[], object]) -> None:
        wait()
        running.append(thread.submit(tuned()(write)))

    with ThreadPoolExecutor(1) as thread:
        try:
            yield start
            wait()
        finally:
            thread.submit(connections.close_all)


def refresh_statistics(new_rows: int) -> None:
    """Tell the query planner of a large import, so that the first searches are planned well."""
    if new_rows < WRITE_ROWS or connection.vendor != "postgresql":
        return
    try:
        _execute("ANALYZE lexicon_word, dictionary_entry, dictionary_sense, dictionary_form", [])
    except DatabaseError as error:  # The import itself is published, and must not seem to fail.
        logger.warning("The planner's statistics were not refreshed: %s", error)


def _table(model: type[Model], names: Sequence[str]) -> str:
    """Return a query that reads rows from its one parameter, a JSON array of arrays."""
    if connection.vendor == "sqlite":
        cells = (f"json_extract(value, '$[{at}]') AS {name}" for at, name in enumerate(names))
        return f"SELECT {', '.join(cells)} FROM json_each(%s)"
    types = {field.attname: field.cast_db_type(connection) for field in model._meta.concrete_fields}
    cells = (f"(value ->> {at})::{types[name]} AS {name}" for at, name in enumerate(names))
    return f"SELECT {', '.join(cells)} FROM jsonb_array_elements(%s::jsonb)"


def _json(rows: Sequence[Any]) -> str:
    return json.dumps(rows, ensure_ascii=False, separators=(",", ":"), check_circular=False)


def _execute(sql: str, parameters: list[Any]) -> list[tuple[Any, ...]]:
    with connection.cursor() as cursor:
        cursor.execute(sql, parameters)
        return cursor.fetchall() if cursor.description else []
