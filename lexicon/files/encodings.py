"""Decode a stream, deciding on its encoding only when the bytes give a reason to."""

import codecs
import re
from collections.abc import Iterator

from lexicon.errors import InputError
from lexicon.files import limits
from lexicon.files.damage import Warn
from lexicon.files.streams import Member

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_LATIN3 = "ISO-8859-3"
_WINDOWS = "Windows-1252"
_ADVICE = "save it as UTF-8, or name its encoding with --encoding"
_CONTROLS = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")
# Ħ ħ Ċ ċ Ġ ġ Ż ż in ISO 8859-3, which Windows-1252 reads as ¡ ± Å å Õ õ ¯ ¿.
_LIKELY_MALTESE = re.compile(rb"[\xc5\xe5\xd5\xf5\xaf]|[\xa1\xb1\xbf](?:(?<=[A-Za-z].)|[A-Za-z])")
_ONLY_MALTESE = re.compile(rb"[\xa1\xb1\xaf\xbf](?<=[A-Za-z].)(?!\d)|[\xb1\xaf][a-z]{2}")
_ONLY_WINDOWS = re.compile(rb"[\x80-\x9f\xa5\xae\xbe\xc3\xd0\xe3\xf0]")
_UTF8_MALTESE = re.compile(rb"\xc4[\x8a\x8b\xa0\xa1\xa6\xa7]|\xc5[\xbb\xbc]|\xe2\x80[\x90-\xa6]")
# Where Mac Roman and the DOS code pages keep à è ì ò ù, Windows-1252 has signs or nothing.
_NOT_WINDOWS = re.compile(rb"[\x81\x8d\x8f\x90\x9d]|[a-z][\x82\x83\x88\x8a\x8e\x98]")
_HIGH_RUN = re.compile(rb"[\x80-\xff]{5,}")
_READ_DIFFERENTLY = re.compile(
    b"[%s]"
    % bytes(
        byte
        for byte in range(128, 256)
        if bytes([byte]).decode("cp1252", "replace") != bytes([byte]).decode("latin3", "replace")
    )
)


def decode(member: Member, encoding: str | None, warn: Warn) -> Iterator[str]:
    """Yield a file's text in blocks. A byte-order mark outranks ``encoding``."""
    chosen = _marked(member.head) or _known(encoding) or _unmarked_utf16(member.head)
    if chosen == encoding and _contradicts(member.head, encoding):
        warn(f"{member.name}: read as UTF-8, which it plainly is, and not as {encoding}")
        chosen = "utf-8"
    if not chosen and len(_CONTROLS.findall(member.head.rstrip(b"\0"))) > len(member.head) // 50:
        raise InputError("not a text file, or in a format that Nisel does not read", member.name)
    decoder = codecs.getincrementaldecoder(chosen)() if chosen else None
    guesser = _Guesser(member.name, warn)
    line = 1
    while True:
        block = member.stream.read(limits.MEBIBYTE)
        try:
            if decoder:
                text = decoder.decode(block, final=not block)
            else:
                # Ending on a line keeps each character, and nearly always each word, whole.
                text = guesser.decode(block + _rest_of_line(member), line)
        except UnicodeDecodeError as error:
            line += error.object[: error.start].count(b"\n")
            cause = f"byte 0x{error.object[error.start]:02X} is not valid {chosen or guesser.name}"
            raise InputError(f"{cause}; {_ADVICE}", member.name, line) from error
        except UnicodeError as error:
            raise InputError(f"not valid {chosen} ({error})", member.name, line) from error
        if not block:
            guesser.finish()
            return
        line += text.count("\n")
        yield text


def is_marked(head: bytes) -> bool:
    """Tell whether a file's first bytes settle its encoding."""
    return bool(_marked(head) or _unmarked_utf16(head))


def _rest_of_line(member: Member) -> bytes:
    rest = member.stream.readline(1024)
    for _ in range(1024):
        if rest[-1:].isascii() or not (byte := member.stream.read(1)):
            break
        rest += byte
    return rest


def _marked(head: bytes) -> str | None:
    return next((name for mark, name in _MARKS.items() if head.startswith(mark)), None)


def _known(encoding: str | None) -> str | None:
    if not encoding:
        return None
    try:
        "a".encode(encoding)
    except (LookupError, ValueError) as error:
        cause = f"unknown encoding {encoding!r}; try utf-8, utf-16, iso-8859-3 or windows-1252"
        raise InputError(cause) from error
    return encoding


def _contradicts(head: bytes, encoding: str | None) -> bool:
    """One --encoding serves many files, and must not garble the UTF-8 ones among them."""
    if not encoding or codecs.lookup(encoding).name.startswith("utf"):
        return False
    return bool(_UTF8_MALTESE.search(head)) and _is_meant_as_utf8(head)


def _unmarked_utf16(head: bytes) -> str | None:
    # The high byte of a Latin letter is 0 or 1.
    even, odd = (half.count(0) + half.count(1) for half in (head[0::2], head[1::2]))
    if 0 not in head or max(even, odd) < len(head) * 0.3 or min(even, odd) > len(head) * 0.05:
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


class _Guesser:
    """Chooses between UTF-8, ISO 8859-3 and Windows-1252, and refuses to change its mind."""

    def __init__(self, source: str, warn: Warn) -> None:
        self.source = source
        self.warn = warn
        self.name = ""
        self._met_legacy_bytes = False

    def decode(self, block: bytes, line: int) -> str:
        if self.name == "UTF-8" or block.isascii():
            return block.decode()
        if not self._met_legacy_bytes and _is_meant_as_utf8(block):
            self.name = "UTF-8"
            return block.decode()
        self._met_legacy_bytes = True
        if mixed := _UTF8_MALTESE.search(block):
            raise self._doubt("mixes UTF-8 with an older encoding", block, mixed, line)
        if _READ_DIFFERENTLY.search(block):
            self._choose(block, line)
        return block.decode(self.name or _WINDOWS)

    def finish(self) -> None:
        if self._met_legacy_bytes and self.name != _LATIN3:
            self.warn(
                f"{self.source}: read as Windows-1252, which has no ċ, ġ, ħ or ż, so words are "
                f"taken as written; if that is wrong, {_ADVICE}"
            )

    def _choose(self, block: bytes, line: int) -> None:
        windows = _ONLY_WINDOWS.search(block)
        certain = _ONLY_MALTESE.search(block)
        # A row of dots or dashes repeats one byte; a word in another script does not.
        script = next((run for run in _HIGH_RUN.finditer(block) if len(set(run[0])) > 4), None)
        if foreign := _NOT_WINDOWS.search(block) or (not certain and script):
            raise self._doubt("not UTF-8, UTF-16, ISO 8859-3 or Windows-1252", block, foreign, line)
        if (certain or self.name == _LATIN3) and (windows or self.name == _WINDOWS):
            cause = "could be iso-8859-3 or windows-1252"
            raise self._doubt(cause, block, windows or certain, line)
        if self.name:
            return
        self.name = _LATIN3 if _LIKELY_MALTESE.search(block) and not windows else _WINDOWS
        if self.name == _LATIN3 and not certain:
            self.warn(
                f"{self.source}: read as ISO 8859-3, on the evidence of few letters; "
                "if that is wrong, give --encoding windows-1252"
            )

    def _doubt(self, cause: str, block: bytes, at: re.Match[bytes] | None, line: int) -> InputError:
        line += block.count(b"\n", 0, at.start() if at else 0)
        return InputError(f"{cause}; {_ADVICE}", self.source, line)


def _is_meant_as_utf8(block: bytes) -> bool:
    """Damaged UTF-8 must be refused, not read as something else."""
    text = block.decode(errors="replace")
    faults = text.count("\ufffd") - block.count("\ufffd".encode())
    return not faults or len(text) - len(text.encode("ascii", "ignore")) > 2 * faults
