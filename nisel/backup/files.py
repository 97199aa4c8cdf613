"""Copy the stored files, through Django's storage API, so that an object store works too."""

import contextlib
import hashlib
import secrets
from collections.abc import Iterator
from pathlib import Path
from typing import IO
from zipfile import ZipFile

from django.core.files import File
from django.core.files.storage import default_storage as storage

from nisel.backup.archive import file_member

_BLOCK_BYTES = 2**20


def stored_names(folder: str = "") -> Iterator[str]:
    try:
        folders, files = storage.listdir(folder)
    except FileNotFoundError:
        return
    yield from (folder + name for name in sorted(files))
    for name in sorted(folders):
        yield from stored_names(f"{folder}{name}/")


def dump_files(archive: ZipFile) -> dict[str, str]:
    """Add every stored file to the archive, and return the checksums by name."""
    checksums = {}
    for name in stored_names():
        try:
            source = storage.open(name)
        except FileNotFoundError:
            continue  # The running site has just deleted it.
        with source, archive.open(file_member(name), "w", force_zip64=True) as target:
            checksums[name] = _checksum(source, copy_to=target)
    return checksums


@contextlib.contextmanager
def replacing_files(archive: ZipFile, checksums: dict[str, str]) -> Iterator[None]:
    """Store the archive's files. Nothing already stored is touched unless the block succeeds."""
    before = set(stored_names())
    waiting = f"restoring-{secrets.token_hex(4)}/"
    written = {}
    try:
        for name, checksum in checksums.items():
            if name in before and _stored_checksum(name) == checksum:
                continue
            written[name] = waiting + name if name in before else name
            with archive.open(file_member(name)) as source:
                storage.save(written[name], File(source, name))
        yield
    except BaseException:
        for place in written.values():
            storage.delete(place)
        raise
    for name, place in written.items():
        if place != name:
            _move(place, name)
    for name in before - set(checksums):
        storage.delete(name)


def _move(place: str, name: str) -> None:
    try:
        Path(storage.path(place)).replace(storage.path(name))
    except NotImplementedError:  # An object store cannot rename.
        storage.delete(name)
        with storage.open(place) as source:
            storage.save(name, source)
        storage.delete(place)


def _stored_checksum(name: str) -> str:
    with storage.open(name) as source:
        return _checksum(source)


def _checksum(source: IO[bytes], copy_to: IO[bytes] | None = None) -> str:
    digest = hashlib.sha256()
    while block := source.read(_BLOCK_BYTES):
        digest.update(block)
        if copy_to:
            copy_to.write(block)
    return digest.hexdigest()
