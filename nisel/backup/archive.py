"""A backup is a zip file of a manifest, one JSON Lines file a table, and the stored files."""

import json
from dataclasses import asdict, dataclass
from pathlib import PurePosixPath
from zipfile import ZipFile

from lexicon.errors import InputError

FORMAT = "nisel-backup"
VERSION = 1
MANIFEST = "manifest.json"


@dataclass(frozen=True)
class Manifest:
    nisel: str
    created: str
    # The last migration of each app. Rows are loaded into that schema, then migrated onward.
    migrations: list[list[str]]
    rows: dict[str, int]
    sha256: dict[str, str]

    def write(self, archive: ZipFile) -> None:
        content = {"format": FORMAT, "version": VERSION, **asdict(self)}
        archive.writestr(MANIFEST, json.dumps(content, ensure_ascii=False, indent=1))

    @classmethod
    def read(cls, archive: ZipFile) -> "Manifest":
        content = json.loads(archive.read(MANIFEST)) if MANIFEST in archive.namelist() else None
        if not isinstance(content, dict) or content.pop("format", None) != FORMAT:
            raise InputError("is not a Nisel backup", archive.filename)
        if (version := content.pop("version", None)) != VERSION:
            cause = f"has format version {version}, which needs a newer Nisel"
            raise InputError(cause, archive.filename)
        manifest = cls(**content)
        for name in manifest.sha256:
            if name.startswith("/") or ".." in PurePosixPath(name).parts:
                raise InputError(f"names a file outside the site: {name}", archive.filename)
        return manifest


def table_member(label: str) -> str:
    return f"tables/{label}.jsonl"


def file_member(name: str) -> str:
    return f"files/{name}"
