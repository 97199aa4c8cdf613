"""Copy rows between a table and JSON Lines, in a form that suits either database."""

import base64
import json
from collections.abc import Callable, Iterable
from typing import IO, Any

from django.apps.registry import Apps
from django.db import connection, models

from lexicon.chunks import chunks

_CHUNK_ROWS = 2000
# Fields whose Python value is the same as JSON's and as the database's.
_PLAIN = (models.CharField, models.TextField, models.IntegerField, models.FloatField)


def stored_models(apps: Apps) -> dict[str, type[models.Model]]:
    return {
        model._meta.label_lower: model
        for model in apps.get_models(include_auto_created=True)
        if model._meta.managed and not model._meta.proxy
    }


def dump_rows(model: type[models.Model], file: IO[bytes]) -> int:
    """Write the column names, then one array a row. Return the number of rows."""
    columns = list(_fields(model))
    encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), default=_as_text).encode
    file.write(f"{encode(columns)}\n".encode())
    rows = models.QuerySet(model).order_by("pk").values_list(*columns).iterator(_CHUNK_ROWS)
    count = 0
    for chunk in chunks(rows, _CHUNK_ROWS):
        file.write("".join(f"{encode(row)}\n" for row in chunk).encode())
        count += len(chunk)
    return count


def load_rows(model: type[models.Model], file: IO[bytes]) -> int:
    """Insert rows as they were. The ORM would stamp its automatic dates afresh."""
    fields = [_fields(model)[column] for column in json.loads(file.readline())]
    readers = [(place, read) for place, field in enumerate(fields) if (read := _reader(field))]
    count = 0

    def rows() -> Iterable[list[Any]]:
        nonlocal count
        for line in file:
            row = json.loads(line)
            for place, read in readers:
                row[place] = read(row[place])
            count += 1
            yield row

    quote = connection.ops.quote_name
    table = f"{quote(model._meta.db_table)} ({', '.join(quote(str(f.column)) for f in fields)})"
    with connection.cursor() as cursor, connection.wrap_database_errors:
        if connection.vendor == "postgresql":
            with cursor.copy(f"COPY {table} FROM STDIN") as copy:
                for row in rows():
                    copy.write_row(row)
        else:
            marks = ", ".join(["%s"] * len(fields))
            for chunk in chunks(rows(), _CHUNK_ROWS):
                cursor.executemany(f"INSERT INTO {table} VALUES ({marks})", chunk)
    return count


def _fields(model: type[models.Model]) -> dict[str, models.Field[Any, Any]]:
    fields = model._meta.local_fields
    return {field.attname: field for field in fields if field.concrete and not field.generated}


def _as_text(value: Any) -> str:
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    return value.isoformat() if hasattr(value, "isoformat") else str(value)


def _reader(field: Any) -> Callable[[Any], Any] | None:
    if isinstance(field.target_field if field.is_relation else field, _PLAIN):
        return None
    if isinstance(field, models.JSONField) and not field.null:
        return lambda value: field.get_db_prep_value(value, connection)  # None is JSON's null.
    if isinstance(field, models.BinaryField):
        return lambda value: None if value is None else base64.b64decode(value)
    return lambda value: field.get_db_prep_save(field.to_python(value), connection)
