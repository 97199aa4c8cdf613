"""Stream the documents of a MongoDB collection, dumped as BSON or exported as JSON."""

import json
import re
from collections.abc import Iterator
from itertools import chain
from typing import Any

import bson
from bson.codec_options import CodecOptions, DatetimeConversion

from dictionary.formats.format import Reading
from dictionary.formats.records import Skipped
from lexicon.errors import InputError
from lexicon.files import Member, limits
from lexicon.files.encodings import decode
from lexicon.files.lines import split_lines

LARGEST_DOCUMENT = 16 * limits.MEBIBYTE  # MongoDB's own limit.

_BLOCK_BYTES = 1 << 15  # Small enough for a block's documents to stay in the processor's cache.
_BSON_OPTIONS: CodecOptions[Any] = CodecOptions(
    unicode_decode_error_handler="strict", datetime_conversion=DatetimeConversion.DATETIME_AUTO
)
_BETWEEN = re.compile(r"[\s,]*")
_BAD_JSON = (ValueError, RecursionError)


def is_bson(head: bytes) -> bool:
    size = int.from_bytes(head[:4], "little")
    return 5 <= size <= LARGEST_DOCUMENT and head[5:9] == b"_id\0"


def bson_documents(member: Member) -> Iterator[Any]:
    held = b""
    while block := member.stream.read(max(_BLOCK_BYTES, len(held))):
        held += block
        end = 0
        while end + 4 <= len(held):
            size = int.from_bytes(held[end : end + 4], "little")
            if not 5 <= size <= LARGEST_DOCUMENT:
                raise InputError("damaged, or not BSON: a document's size is wrong", member.name)
            if end + size > len(held):
                break
            end += size
        try:
            documents = bson.decode_all(held[:end], _BSON_OPTIONS)
        except bson.InvalidBSON as error:
            raise InputError(f"damaged BSON ({error})", member.name) from error
        yield from documents
        held = held[end:]
    if held:
        raise InputError("cut short in the middle of a document", member.name)


def json_documents(member: Member, reading: Reading) -> Iterator[Any]:
    """Read an array, indented objects, or an object a line. A bad line is only skipped."""
    blocks = iter(decode(member, reading.encoding, reading.warn))
    start = next(blocks, "").lstrip("\ufeff \t\r\n")
    is_array = start.startswith("[")
    first_line = re.split("[\r\n]", start, maxsplit=1)[0].strip()
    if is_array or not first_line.endswith("}"):
        return _values(chain([start.removeprefix("[")], blocks), member.name, is_array)
    return _lines(split_lines(chain([start], blocks), member.name, reading.warn))


def _lines(blocks: Iterator[list[str]]) -> Iterator[Any]:
    for number, line in enumerate(chain.from_iterable(blocks), 1):
        if line.strip():
            try:
                yield json.loads(line)
            except _BAD_JSON:
                yield Skipped("a line that is not valid JSON", f"line {number}")


def _values(blocks: Iterator[str], name: str, is_array: bool) -> Iterator[Any]:
    decoder = json.JSONDecoder()
    text, position, line = "", 0, 1
    while True:
        position = between.end() if (between := _BETWEEN.match(text, position)) else position
        if is_array and text.startswith("]", position):
            if any(map(str.strip, chain([text[position + 1 :]], blocks))):
                raise InputError("text follows the end of the JSON array", name)
            return
        try:
            value, position = decoder.raw_decode(text, position)
        except _BAD_JSON as error:
            line += text.count("\n", 0, position)
            text, position = text[position:], 0
            more = next(blocks, None) if len(text) <= LARGEST_DOCUMENT else None
            if more is not None:
                text += more
            elif text or is_array:
                raise InputError("not valid JSON, or cut short", name, line) from error
            else:
                return
        else:
            yield value
