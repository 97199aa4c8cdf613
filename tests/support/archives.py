import json
from zipfile import ZipFile

# Rows that a running site rewrites by itself.
_TRANSIENT = {"manifest.json", "tables/jobs.worker.jsonl"}


def contents(site, name="copy.zip"):
    """Return every table and stored file of a site, by way of a backup."""
    site.run("backup", site.folder / name)
    return members(site.folder / name)


def members(path):
    """JSON is parsed, since PostgreSQL reorders the keys of an object."""
    with ZipFile(path) as archive:
        return {
            name: _rows(archive.read(name)) if name.startswith("tables/") else archive.read(name)
            for name in set(archive.namelist()) - _TRANSIENT
        }


def _rows(table):
    columns, *rows = map(json.loads, table.splitlines())
    return sorted((dict(zip(columns, row, strict=True)) for row in rows), key=_first_value)


def _first_value(row):
    return str(next(iter(row.values())))
