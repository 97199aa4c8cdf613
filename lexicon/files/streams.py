"""One file's bytes, counted against the limits, with its first bytes open to inspection."""

import errno
import io
import lzma
import shutil
import tarfile
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import IO, Any

from lexicon.errors import InputError
from lexicon.files import limits

HEAD_BYTES = 1 << 16
_DAMAGE = (OSError, EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError)
# What zipfile and tarfile raise on nonsense in a header.
_BAD_HEADER = (RuntimeError, ValueError, OverflowError)
_PACKING_SUFFIXES = (".gz", ".xz", ".bz2")


@dataclass(frozen=True, slots=True)
class Member:
    """An unpacked file. ``stream`` starts at its first byte, and ``head`` is its first 64 KiB."""

    name: str
    head: bytes
    stream: IO[bytes]

    @property
    def suffix(self) -> str:
        """Return the lower-case ending that tells the format: ``.txt`` for ``laws.TXT.xz``."""
        path = PurePosixPath(self.name.lower())
        while path.suffix in _PACKING_SUFFIXES:
            path = PurePosixPath(path.stem)
        return path.suffix

    def read(self) -> bytes:
        """Return the whole file, for the formats that cannot be streamed."""
        whole = io.BytesIO()
        while block := self.stream.read(limits.MEBIBYTE):
            whole.write(block)
            if whole.tell() > limits.DOCUMENT_BYTES:
                limit = limits.in_units(limits.DOCUMENT_BYTES)
                raise InputError(f"larger than the limit of {limit} for this format", self.name)
        return whole.getvalue()

    def spool(self) -> IO[bytes]:
        """Copy the file to a temporary one that can seek. The caller closes it."""
        copy = tempfile.SpooledTemporaryFile(8 * limits.MEBIBYTE)  # noqa: SIM115
        try:
            shutil.copyfileobj(self.stream, copy)
        except BaseException:
            copy.close()
            raise
        copy.seek(0)
        return copy


class Meter:
    """Compares what one input has unpacked to with what was read of it."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.packed = 0
        self.unpacked = 0
        self.files = 0

    def add_packed(self, size: int) -> None:
        self.packed += size

    def add_unpacked(self, size: int) -> None:
        self.unpacked += size
        self.check(self.unpacked)

    def add_file(self) -> None:
        self.files += 1
        if self.files > limits.ARCHIVE_FILES:
            raise InputError(f"holds more than {limits.ARCHIVE_FILES:,} files", self.name)

    def check(self, size: int) -> None:
        if size > limits.UNPACKED_BYTES:
            limit = limits.in_units(limits.UNPACKED_BYTES)
            raise InputError(f"unpacks to more than the limit of {limit}", self.name)
        if size > max(limits.RATIO_FREE_BYTES, self.packed * limits.PACKING_RATIO):
            cause = f"unpacks to more than the limit of {limits.PACKING_RATIO} times its size"
            raise InputError(cause, self.name)


@contextmanager
def reporting_damage(name: str) -> Iterator[None]:
    """Turn what the unpacking libraries raise on a damaged file into bad input."""
    try:
        yield
    except InputError:
        raise
    except (*_DAMAGE, *_BAD_HEADER) as error:
        if getattr(error, "errno", None) == errno.ENOSPC:
            raise
        raise InputError(f"damaged or cut short ({error})", name) from error


def watch(name: str, stream: IO[bytes] | io.BufferedIOBase, count: Callable[[int], None]) -> Member:
    """Wrap a stream so that its bytes are counted, and damage is reported as bad input."""
    raw = _Watched(name, stream, count)
    return Member(name, raw.head, io.BufferedReader(raw, HEAD_BYTES))


class _Watched(io.RawIOBase):
    def __init__(self, name: str, stream: Any, count: Callable[[int], None]) -> None:
        self.name = name
        self._stream = stream
        self._count = count
        self.head = b""
        while len(self.head) < HEAD_BYTES and (more := self._take(HEAD_BYTES - len(self.head))):
            self.head += more
        self._unread = self.head

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        if self._unread:
            block, self._unread = self._unread[: len(buffer)], self._unread[len(buffer) :]
        else:
            block = self._take(len(buffer))
        buffer[: len(block)] = block
        return len(block)

    def _take(self, size: int) -> bytes:
        with reporting_damage(self.name):
            block = self._stream.read(size)
        self._count(len(block))
        return block
