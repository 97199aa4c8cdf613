"""The text of PDF, Word and HTML files."""

import io
import logging
import re
import zipfile
from collections.abc import Iterator

from lexicon.errors import InputError
from lexicon.files.damage import Warn
from lexicon.files.encodings import decode, is_marked
from lexicon.files.safe_xml import iterate_xml
from lexicon.files.streams import Member, Meter, reporting_damage, watch

_WORD_PARTS = ("word/document.xml", "word/footnotes.xml", "word/endnotes.xml")
_WORD_SIGNS = {"tab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-", "p": "\n"}
_WORD_UNSEEN = ("{*}Fallback", "{*}del", "{*}moveFrom", "{*}pPr")
_DECLARED = re.compile(rb"(?i)<(?:meta[^>]+charset|\?xml[^>]+encoding)\s*=\s*[\"']?([\w-]+)")
_HTML_UNSEEN = ("head", "script", "style", "template", "noscript", "svg")
_HTML_BLOCKS = """address article aside blockquote br button caption dd details div dl dt fieldset
    figcaption figure footer form h1 h2 h3 h4 h5 h6 header hr li main nav ol option p pre section
    summary table td th tr ul""".split()
_BREAK = "\u2029"


def pdf_text(member: Member, warn: Warn) -> Iterator[str]:
    """Yield each page's text."""
    import pypdf

    logging.getLogger("pypdf").setLevel(logging.ERROR)
    content = io.BytesIO(member.read())
    pages = empty = 0
    try:
        for page in pypdf.PdfReader(content).pages:
            text = page.extract_text().replace("\0", "")
            pages += 1
            empty += not text.strip()
            yield text + "\n"
    except pypdf.errors.FileNotDecryptedError as error:
        raise InputError("the PDF needs a password", member.name) from error
    except Exception as error:  # A damaged file can make pypdf raise nearly anything.
        raise InputError(f"the PDF cannot be read ({error})", member.name) from error
    if empty == pages:
        raise InputError("the PDF holds no text; a scan needs text recognition first", member.name)
    if empty:
        warn(f"{member.name}: {empty} of {pages} pages hold no text, and may be scans")


def word_text(member: Member) -> Iterator[str]:
    """Yield the paragraphs and notes of a .docx file, with tracked changes accepted."""
    from lxml import etree

    with reporting_damage(member.name), member.spool() as copy, zipfile.ZipFile(copy) as archive:
        if _WORD_PARTS[0] not in archive.namelist():
            cause = "not a Word (.docx) document; save it as .docx or as plain text"
            raise InputError(cause, member.name)
        for part in filter(archive.namelist().__contains__, _WORD_PARTS):
            xml = watch(member.name, archive.open(part), Meter(member.name).add_packed)
            for paragraph in iterate_xml(xml, "p"):
                etree.strip_elements(paragraph, *_WORD_UNSEEN)
                pieces = (
                    (node.text or "") if tag == "t" else _WORD_SIGNS.get(tag, "")
                    for node in paragraph.iterdescendants()
                    if (tag := node.tag.rpartition("}")[2])
                )
                yield "".join(pieces) + "\n"


def html_source(member: Member, encoding: str | None, warn: Warn) -> str:
    """Decode a page. Its declared encoding counts only when the bytes are not UTF-8."""
    content = member.read()
    declared = _DECLARED.search(member.head)
    if declared and not encoding and not is_marked(member.head):
        name = declared[1].decode().lower()
        # Pages that declare UTF or Latin-1 wrongly are common, and detection covers both.
        if not re.match("utf|iso-?8859-1$|latin-?1|windows-1252|(us-)?ascii", name):
            try:
                content.decode()
            except UnicodeDecodeError:
                encoding = name
    return "".join(decode(Member(member.name, member.head, io.BytesIO(content)), encoding, warn))


def html_text(source: str, name: str) -> Iterator[str]:
    """Yield all the text that a browser would show, a line for each block."""
    from lxml import etree

    parser = etree.HTMLParser(encoding="utf-8", remove_comments=True, huge_tree=True)
    root = etree.fromstring(source.encode(errors="replace") or b" ", parser)
    if fatal := parser.error_log.filter_from_fatals():
        raise InputError(f"the HTML cannot be read ({fatal[0].message})", name, fatal[0].line)
    if root is None:
        return
    etree.strip_elements(root, *_HTML_UNSEEN, with_tail=False)
    pieces = []
    preformatted = 0
    for event, node in etree.iterwalk(root, ("start", "end")):
        if node.tag == "pre":
            preformatted += 1 if event == "start" else -1
        text = (node.text if event == "start" else node.tail) or ""
        pieces.append(_BREAK if node.tag in _HTML_BLOCKS else "")
        pieces.append(text.replace("\n", _BREAK) if preformatted else text)
    lines = (" ".join(block.split()) for block in "".join(pieces).split(_BREAK))
    yield "\n".join(filter(None, lines))
