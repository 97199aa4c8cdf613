"""Nisel's own JSON Lines: the whole lexicon, a record a line, with nothing lost."""

import base64
import json
import re
from collections.abc import Callable, Iterator
from dataclasses import fields
from functools import cache
from types import NoneType, UnionType
from typing import IO, Any, get_args, get_origin, get_type_hints

from dictionary.formats.format import Format, Lexicon, Reading, Sample
from dictionary.formats.records import (
    AffixRecord,
    EntryRecord,
    FamilyRecord,
    Record,
    RootRecord,
    Skipped,
    SourceRecord,
    WordRecord,
)
from lexicon.errors import InputError
from lexicon.files import Member

NAME = "nisel-lexicon"
VERSION = 1

_KINDS: dict[str, type] = {
    "source": SourceRecord,
    "root": RootRecord,
    "entry": EntryRecord,
    "word": WordRecord,
    "affix": AffixRecord,
    "family": FamilyRecord,
}
_START = re.compile(rf'\s*\{{.*"format"\s*:\s*"{NAME}"')


def write(lexicon: Lexicon, file: IO[bytes]) -> None:
    encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode

    def put(line: dict[str, Any]) -> None:
        # Some readers end a line at these, which JSON would leave bare.
        text = re.sub("[\x85\u2028\u2029]", lambda sign: f"\\u{ord(sign[0]):04x}", encode(line))
        file.write(f"{text}\n".encode())

    put({"kind": "header", "format": NAME, "version": VERSION})
    streams = (
        lexicon.sources(),
        lexicon.roots(),
        lexicon.entries(audio=True),
        lexicon.words(),
        lexicon.affixes(),
        lexicon.families(),
    )
    for kind, records in zip(_KINDS, streams, strict=True):
        for record in records:
            put({"kind": kind, **_plain(record)})
    put({"kind": "end"})


def _plain(value: Any) -> Any:
    """Turn a record into JSON's types, leaving out what is empty."""
    if isinstance(value, str | int):
        return value
    if isinstance(value, list):
        return [_plain(item) for item in value]
    if isinstance(value, bytes):
        return base64.b64encode(value).decode()
    kind: type = type(value)
    pairs = ((name, getattr(value, name)) for name in _names(kind))
    return {name: _plain(item) for name, item in pairs if item}


@cache
def _names(kind: Any) -> tuple[str, ...]:
    return getattr(kind, "_fields", None) or tuple(field.name for field in fields(kind))


def recognise(sample: Sample) -> float:
    return float(bool(_START.match(sample.text)))


def read(member: Member, reading: Reading) -> Iterator[Record]:
    is_open = False
    for number, line in reading.lines(member):
        try:
            given = json.loads(line)
            kind = _reader(str)(_reader(dict)(given).get("kind", ""))
            if kind == "header" or not is_open:
                _check_header(given)
            is_open = kind != "end"
            if kind in _KINDS:
                record = _reader(_KINDS[kind])(given)
                if isinstance(record, EntryRecord | RootRecord):
                    record.source = record.source or ""
                yield record
            elif kind not in ("header", "end"):
                yield Skipped("a record of an unknown kind", kind)
        except json.JSONDecodeError as error:
            raise InputError(f"not valid JSON ({error.msg})", member.name, number) from error
        except (ValueError, RecursionError) as error:
            raise InputError(str(error), member.name, number) from error
    if is_open:
        raise InputError('cut short: the last line is not {"kind":"end"}', member.name)


def _check_header(line: dict[str, Any]) -> None:
    if line.get("kind") != "header" or line.get("format") != NAME:
        raise ValueError(f"expected the header of a {NAME} file")
    if line.get("version") != VERSION:
        version = str(line.get("version"))[:20]
        raise ValueError(f"format version {version} needs a newer Nisel; this one reads {VERSION}")


@cache
def _reader(kind: Any) -> Callable[[Any], Any]:
    """Make a function that checks a JSON value against a type, and builds it."""
    if get_origin(kind) is UnionType:
        return _reader(next(option for option in get_args(kind) if option is not NoneType))
    if get_origin(kind) is list:
        item = _reader(get_args(kind)[0])
        return lambda value: [item(one) for one in _reader(list)(value)]
    if kind is bytes:
        return lambda value: base64.b64decode(_reader(str)(value), validate=True)
    if kind in (str, int, bool, list, dict):
        return lambda value: value if type(value) is kind else _refuse(value, kind)
    readers = {name: _reader(hint) for name, hint in get_type_hints(kind).items()}

    def build(value: Any) -> Any:
        given = _reader(dict)(value).items()
        known = {key: readers[key](one) for key, one in given if key in readers and one is not None}
        try:
            return kind(**known)
        except TypeError as error:
            missing = ", ".join(re.findall(r"'(\w+)'", str(error)))
            raise ValueError(f"the record lacks {missing}") from error

    return build


def _refuse(value: Any, kind: type) -> None:
    names = {str: "text", int: "a whole number", bool: "true or false", list: "a list"}
    raise ValueError(f"expected {names.get(kind, 'an object')}, not {json.dumps(value)[:40]}")


FORMAT = Format(label="JSON Lines", recognise=recognise, read=read, write=write, suffix=".jsonl")
