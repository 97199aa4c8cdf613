"""Find the files in a path, folder, archive or upload. Nothing is extracted under its own name."""

import bz2
import gzip
import io
import lzma
import os
import re
import sys
import tarfile
import zipfile
from collections.abc import Callable, Generator, Iterator
from contextlib import closing, contextmanager
from pathlib import Path, PurePosixPath
from typing import IO, Any, Protocol

from lexicon.errors import InputError
from lexicon.files import limits
from lexicon.files.streams import Member, Meter, reporting_damage, watch


class BinaryFile(Protocol):
    """An open binary file, an upload or a stored file. Messages use its ``name``."""

    def read(self, size: int = ..., /) -> bytes: ...


Source = str | os.PathLike[str] | BinaryFile

_COMPRESSIONS: dict[bytes, Callable[[IO[bytes]], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"\xfd7zXZ\x00": lzma.open,
    rb"BZh[1-9](1AY&SY|\x17rE8P)": bz2.open,
}
ZIP_MAGIC = (b"PK\x03\x04", b"PK\x05\x06")
_OFFICE_PARTS = frozenset(["[Content_Types].xml", "mimetype", "word/document.xml"])
_LITTER = re.compile(r"(?i)\.[^.].*|~\$.*|__MACOSX|Thumbs\.db|desktop\.ini")


def named_file(name: str, content: bytes | str) -> BinaryFile:
    """Make a source of something that is already in memory, such as pasted text."""
    file = io.BytesIO(content.encode(errors="replace") if isinstance(content, str) else content)
    file.name = name
    return file


def source_name(source: Source) -> str:
    """Return what messages call a source. An upload never shows where it is stored."""
    if isinstance(source, str | os.PathLike):
        return "standard input" if source == "-" else os.fspath(source)
    return PurePosixPath(str(getattr(source, "name", None) or "the file")).name


def members(source: Source) -> Generator[Member, None, None]:
    """Yield each unpacked file of a source, in name order. Read each before taking the next."""
    name = source_name(source)
    if source == "-":
        yield from _opened(name, sys.stdin.buffer)
    elif isinstance(source, str | os.PathLike):
        for path in _paths(Path(source)):
            try:
                file = path.open("rb")
            except OSError as error:
                raise InputError(error.strerror or "cannot be read", str(path)) from error
            with file:
                yield from _opened(str(path), file)
    else:
        yield from _opened(name, source)


@contextmanager
def open_bytes(source: Source) -> Iterator[Member]:
    """Open the one file that a source holds, unpacked and under the limits."""
    with closing(members(source)) as found:
        member = next(found, None)
        if member is None:
            raise InputError("holds no file", source_name(source))
        yield member
        if next(found, None):
            raise InputError("holds several files, and one is expected", source_name(source))


def _paths(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    inside = (found for found in path.rglob("*") if found.is_file())
    paths = sorted(found for found in inside if not _is_litter(found.relative_to(path).as_posix()))
    if not paths:
        raise InputError("the folder holds no files", str(path))
    return paths


def _is_litter(name: str) -> bool:
    return any(map(_LITTER.fullmatch, name.split("/")))


def _opened(name: str, file: Any) -> Iterator[Member]:
    seekable = getattr(file, "seekable", lambda: False)()
    if seekable and file is not sys.stdin.buffer:
        file.seek(0)
    meter = Meter(name)
    yield from _unpack(watch(name, file, meter.add_packed), meter, depth=0)


def _unpack(member: Member, meter: Meter, depth: int) -> Iterator[Member]:
    if depth > limits.ARCHIVE_DEPTH:
        cause = f"archives are nested more than {limits.ARCHIVE_DEPTH} deep"
        raise InputError(cause, meter.name)
    for magic, decompress in _COMPRESSIONS.items():
        if re.match(magic, member.head):
            inner = watch(member.name, decompress(member.stream), meter.add_unpacked)
            yield from _unpack(inner, meter, depth + 1)
            return
    with reporting_damage(member.name):
        if member.head.startswith(ZIP_MAGIC):
            yield from _unzip(member, meter, depth)
        elif member.head[257:263] in (b"ustar\0", b"ustar ") and b"\0" in member.head[:257]:
            yield from _untar(member, meter, depth)
        else:
            yield member


def _unzip(member: Member, meter: Meter, depth: int) -> Iterator[Member]:
    with member.spool() as copy, zipfile.ZipFile(copy) as archive:
        entries = sorted(archive.infolist(), key=lambda entry: entry.filename.split("/"))
        meter.check(meter.unpacked + sum(entry.file_size for entry in entries))
        if not _OFFICE_PARTS.isdisjoint(archive.namelist()):
            copy.seek(0)
            yield Member(member.name, member.head, copy)
            return
        for entry in entries:
            meter.add_file()
            if entry.filename.endswith("/") or _is_litter(entry.filename):
                continue
            if entry.flag_bits & 1:
                raise InputError("the archive needs a password; unpack it first", member.name)
            with archive.open(entry) as file:
                inner = watch(f"{member.name}/{entry.filename}", file, meter.add_unpacked)
                yield from _unpack(inner, meter, depth + 1)


def _untar(member: Member, meter: Meter, depth: int) -> Iterator[Member]:
    with tarfile.open(fileobj=member.stream, mode="r|", errors="replace") as archive:
        for entry in archive:
            meter.add_file()
            if entry.isfile() and not _is_litter(entry.name):
                # A sparse file is the only kind that is larger than its bytes in the archive.
                count = meter.add_unpacked if entry.issparse() else lambda size: None
                if file := archive.extractfile(entry):
                    inner = watch(f"{member.name}/{entry.name}", file, count)
                    yield from _unpack(inner, meter, depth + 1)
