"""Tell a file's format from its start, and read every file of a source."""

import io
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from dictionary.formats.format import Format, Reading, Sample
from dictionary.formats.records import Record, Skipped
from lexicon import plugins
from lexicon.errors import InputError
from lexicon.files import Member, Source, members, source_name
from lexicon.files.grids import SAMPLE_ROWS, grid_of, regularity
from lexicon.files.sources import ZIP_MAGIC
from lexicon.files.streams import HEAD_BYTES
from lexicon.files.text import OLD_OFFICE_MAGIC

_DOCUMENT_MAGIC = (*ZIP_MAGIC, OLD_OFFICE_MAGIC, b"%PDF-")


def readers() -> dict[str, Format]:
    return {name: kind for name, kind in plugins.load_all(plugins.FORMATS).items() if kind.read}


def writers() -> dict[str, Format]:
    return {name: kind for name, kind in plugins.load_all(plugins.FORMATS).items() if kind.write}


def read_files(
    source: Source, format_name: str | None, reading: Reading
) -> Iterator[tuple[Format, str, Iterator[Record]]]:
    """Yield the format, name and records of each file. Read them before taking the next."""
    chosen = _reader(format_name) if format_name else None
    unknown: list[str] = []
    last = None
    for member in members(source):
        if not (kind := chosen):
            member, sample = _sampled(member, reading)
            kind = _recognised(sample)
        if kind and kind.read:
            last = kind
            yield kind, member.name, iter(kind.read(member, reading))
        else:
            unknown.append(member.name if member.head.strip() else "")
    if last is None:
        cause = (
            "the format is not recognised. A table needs a header such as headword,glosses, or "
            f"--column; for another file, give --format ({', '.join(readers())})"
        )
        raise InputError(cause if any(unknown) else "the file is empty", source_name(source))
    yield last, "", (Skipped("a file in no known format", name) for name in unknown if name)


def _reader(name: str) -> Format:
    kind: Format = plugins.load(plugins.FORMATS, name)
    if not kind.read:
        raise InputError(f"{name} is only exported; import one of {', '.join(readers())}")
    return kind


def _recognised(sample: Sample) -> Format | None:
    rated = [(kind.recognise(sample), kind) for kind in readers().values() if kind.recognise]
    certainty, kind = max(rated, key=lambda pair: pair[0])
    return kind if certainty > 0 else None


def _sampled(member: Member, reading: Reading) -> tuple[Member, Sample]:
    """Return a sample, and the file with all of it still to be read."""
    text, rows = "", []
    if member.head.startswith(_DOCUMENT_MAGIC):
        content = member.read()
        member = replace(member, stream=io.BytesIO(content))
        rows = list(_first_rows(replace(member, stream=io.BytesIO(content))))
    else:
        text = _roughly_decoded(member.head)
        whole = text.rpartition("\n")[0] if len(member.head) >= HEAD_BYTES else text
        content = whole.encode()
        with suppress(InputError):  # Whichever format reads the file will report the fault.
            rows.extend(_first_rows(Member(member.name, content, io.BytesIO(content))))
    return member, Sample(member.name, member.suffix, member.head, text, rows, reading)


def _first_rows(member: Member) -> Iterator[list[str]]:
    grid = grid_of(member, "utf-8", lambda warning: None, regularity)
    return (cells for _, cells in islice(grid, SAMPLE_ROWS))


def _roughly_decoded(head: bytes) -> str:
    if head.startswith(b"\xff\xfe") or head[1:200:2].count(0) > len(head[:200]) / 4:
        text = head.decode("utf-16-le", errors="replace")
    elif head.startswith(b"\xfe\xff") or head[:200:2].count(0) > len(head[:200]) / 4:
        text = head.decode("utf-16-be", errors="replace")
    else:
        text = head.decode(errors="replace")
    # In an 8-bit encoding, what UTF-8 cannot read is most likely a letter.
    return text.lstrip("\ufeff").replace("\ufffd", "x").replace("\r\n", "\n").replace("\r", "\n")
