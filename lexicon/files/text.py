"""Running text, from whatever it was saved as."""

import re
from collections.abc import Generator, Iterator
from itertools import chain, islice

from lexicon.errors import InputError
from lexicon.files import annotated, documents
from lexicon.files.damage import Warn, to_standard_error
from lexicon.files.lines import decoded_lines, split_lines
from lexicon.files.sources import ZIP_MAGIC, Source, members
from lexicon.files.streams import Member

OLD_OFFICE_MAGIC = b"\xd0\xcf\x11\xe0"
_UNREAD = {
    OLD_OFFICE_MAGIC: "an old or password-protected Office file; save it as .docx or plain text",
    b"{\\rtf": "an RTF file; save it as .docx or plain text",
    b"7z\xbc\xaf": "a 7z archive; pack it as zip, gzip or xz",
    b"Rar!\x1a": "a RAR archive; pack it as zip, gzip or xz",
    b"\x28\xb5\x2f\xfd": "a Zstandard file; pack it as zip, gzip or xz",
}
_HTML_START = re.compile(
    rb"(?is)[\s\x80-\xff]*+(?:<\?xml[^>]*>\s*|<!--.*?-->\s*)*+<(?:!doctype\s+html|html|head>\s*<|body)"
)
_HTML_FRAGMENT = re.compile(rb"(?i)[\s\x80-\xff]*<(p|div|h[1-6]|ul|table|article)\b[^>]*>.*</\w+>")
_SAMPLE_LINES = 200


def read_lines(
    source: Source, *, encoding: str | None = None, warn: Warn = to_standard_error
) -> Generator[str, None, None]:
    """Stream the running text of every file in a source, as NFC lines with no line ends.

    The source is a path, a folder, ``-`` for standard input, or a named binary file. It may be
    packed, and may hold plain text, HTML, PDF, Word, CoNLL-U or vertical text.
    """
    for member in members(source):
        yield from text_of(member, encoding, warn)


def text_of(member: Member, encoding: str | None, warn: Warn) -> Iterator[str]:
    """Return the lines of running text in one unpacked file."""
    lines = visible_lines(member, encoding, warn)
    sample = list(islice(lines, _SAMPLE_LINES))
    lines = chain(sample, lines)
    if member.suffix in (".conllu", ".cupt") or annotated.is_conllu(sample):
        return annotated.conllu_sentences(lines, member.name)
    if member.suffix in (".vrt", ".vert") or annotated.is_vertical(sample):
        return annotated.vertical_sentences(lines)
    return lines


def visible_lines(member: Member, encoding: str | None, warn: Warn) -> Iterator[str]:
    """Return the lines that a person sees on opening the file."""
    for magic, cause in _UNREAD.items():
        if member.head.startswith(magic):
            raise InputError(cause, member.name)
    if member.head.lstrip().startswith(b"%PDF-"):
        blocks = documents.pdf_text(member, warn)
    elif member.head.startswith(ZIP_MAGIC):
        blocks = documents.word_text(member)
    elif _is_html(member):
        blocks = documents.html_text(documents.html_source(member, encoding, warn), member.name)
    else:
        return decoded_lines(member, encoding=encoding, warn=warn)
    return chain.from_iterable(split_lines(blocks, member.name, warn))


def _is_html(member: Member) -> bool:
    start = member.head[:4096].replace(b"\0", b"")
    if member.suffix in (".html", ".htm", ".xhtml"):
        return b"<" in start
    return bool(_HTML_START.match(start) or _HTML_FRAGMENT.match(start))
