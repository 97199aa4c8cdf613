"""Split decoded text into composed lines, under the limits on line and word length."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import chain

from lexicon.errors import InputError
from lexicon.files import limits
from lexicon.files.damage import Warn, to_standard_error, warn_of_damage
from lexicon.files.encodings import decode
from lexicon.files.streams import Member

_LETTERS = re.compile(r"(?:[^\W\d_]['-]?)+")


def decoded_lines(
    member: Member, *, encoding: str | None = None, warn: Warn = to_standard_error
) -> Iterator[str]:
    """Yield a text file's lines just as they stand: composed (NFC), with no line ends."""
    return chain.from_iterable(split_lines(decode(member, encoding, warn), member.name, warn))


def split_lines(blocks: Iterable[str], name: str, warn: Warn) -> Iterator[list[str]]:
    """Yield the lines of a text a block at a time, whichever line ends it has."""
    held: list[str] = []
    number = 1
    after_return = False
    for index, block in enumerate(filter(None, blocks)):
        if index == 0:
            warn_of_damage(block, name, warn)
        text = block.removeprefix("\n") if after_return else block
        after_return = block.endswith("\r")
        if "\r" in text:
            text = text.replace("\r\n", "\n").replace("\r", "\n")
        whole, newline, rest = text.rpartition("\n")
        if sum(map(len, held)) + len(text.partition("\n")[0]) > limits.LINE_CHARACTERS:
            cause = f"the line is longer than the limit of {limits.LINE_CHARACTERS:,} characters"
            raise InputError(cause, name, number)
        if newline:
            lines = _checked("".join([*held, whole]), name, number).split("\n")
            held = []
            number += len(lines)
            yield lines
        else:
            _check_words(rest, name, number)
        held.append(rest)
    # DOS ends a file with Ctrl-Z, and some tools pad one with NULs.
    if last := "".join(held).rstrip("\x1a\0").lstrip("\ufeff"):
        yield [_checked(last, name, number)]


def _checked(text: str, name: str, number: int) -> str:
    if (position := text.find("\0")) >= 0:
        cause = "holds a NUL character, so it is damaged, or needs --encoding"
        raise InputError(cause, name, number + text.count("\n", 0, position))
    _check_words(text, name, number)
    # Joining files leaves byte-order marks in the middle too.
    return unicodedata.normalize("NFC", text.replace("\ufeff", ""))


def _check_words(text: str, name: str, number: int) -> None:
    limit = limits.RUNNING_WORD_CHARACTERS
    step = limit // 2
    # A word over the limit must fill one of these windows, so most text is never looked at.
    for start in range(0, len(text), step):
        if text.find(" ", start, start + step) < 0 and text.find("\n", start, start + step) < 0:
            runs = _LETTERS.findall(text, max(start - step, 0), start + limit + 1)
            if max(map(len, runs), default=0) > limit:
                cause = f"a word is longer than the limit of {limit:,} letters"
                raise InputError(cause, name, number + text.count("\n", 0, start))
