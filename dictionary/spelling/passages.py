"""A text cut into the words that spelling looks at, and what it found."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from lexicon.maltese import Token, normalise, tokens

LONGEST_PASSAGE = 50_000
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
_ADDRESS = re.compile(r"(?<!\S)(?:\S*(?:://|@)|www\.)\S+")


@dataclass(frozen=True, slots=True)
class Finding:
    """A word at ``text[start:end]``, with the other spellings that it may stand for."""

    word: str
    start: int
    end: int
    status: str  # restored, doubtful or unknown
    suggestions: tuple[str, ...] = ()


@dataclass(frozen=True)
class Passage:
    text: str
    findings: list[Finding]

    @property
    def pieces(self) -> Iterator[tuple[str, Finding | None]]:
        """The whole text in order, each piece with its finding if it has one."""
        position = 0
        for finding in self.findings:
            yield self.text[position : finding.start], None
            yield finding.word, finding
            position = finding.end
        yield self.text[position:], None


def tidy(text: str) -> str:
    """Compose the letters, but leave the writer's quotation marks and line ends alone."""
    return unicodedata.normalize("NFC", _UNSTORABLE.sub("", text))


def words_of(text: str) -> Iterator[Token]:
    """Yield the words of tidied text with their offsets in it. Addresses are not words."""
    plain = _ADDRESS.sub(lambda address: " " * len(address[0]), text)
    odd = {ord(sign): _same_length(sign) for sign in set(plain) if not sign.isascii()}
    return tokens(plain.translate(odd))


def _same_length(sign: str) -> str:
    """A ligature or soft hyphen becomes a digit, so that its word is passed over, not cut."""
    normal = normalise(sign)
    return normal if len(normal) == 1 else "0"


def parts_of(token: Token) -> Iterable[Token]:
    """Split a compound such as Prim-Ministru at its hyphens."""
    return (
        Token(part[0], token.start + part.start(), token.start + part.end())
        for part in re.finditer("[^-]+", token.text)
    )


def clitic_of(token: Token) -> Token:
    return Token(token.clitic, token.start - len(token.clitic), token.start)


def cased_like(typed: str, spelling: str) -> str:
    if typed.isupper() and len(typed) > 1:
        return spelling.upper()
    return spelling[:1].upper() + spelling[1:] if typed[:1].isupper() else spelling
