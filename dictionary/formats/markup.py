"""What the XML formats share: safe text, and an example's bold and italics."""

import re
from collections.abc import Iterable

from lxml import etree

from dictionary.formats.records import SourceRecord

STYLES = ("b", "i", "em", "strong")

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_STYLED = re.compile(rf"<({'|'.join(STYLES)})>(.*?)</\1>", re.DOTALL)
_STYLE_TAG = re.compile(rf"</?(?:{'|'.join(STYLES)})>")


def add(parent: etree._Element, tag: str, text: str = "", **attributes: str) -> etree._Element:
    """Append a child. An attribute such as ``xml_id`` is written as ``xml:id``."""
    child = etree.SubElement(parent, tag)
    for name, value in attributes.items():
        name = name.replace("xml_", "{http://www.w3.org/XML/1998/namespace}")
        child.set(name, _NOT_IN_XML.sub("", value))
    child.text = _NOT_IN_XML.sub("", text) or None
    return child


def fill_styled(element: etree._Element, text: str, tag: str, attribute: str) -> None:
    """Give an element the text of an example, with a child for each styled stretch."""
    first, *rest = _STYLED.split(_NOT_IN_XML.sub("", text))
    element.text = first
    for style, styled, tail in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        child = add(element, tag, **{attribute: style})
        fill_styled(child, styled, tag, attribute)
        child.tail = tail


def unstyled(text: str) -> str:
    return _STYLE_TAG.sub("", text)


def line_of(element: etree._Element) -> bytes:
    line: bytes = etree.tostring(element, encoding="utf-8", xml_declaration=False)
    return line + b"\n"


def credit_lines(sources: Iterable[SourceRecord]) -> list[str]:
    """Return a line of credit for each source."""
    return [
        " ".join(
            f"{source.name}{source.licence and f' ({source.licence})'}. "
            f"{source.credit} {source.url}".split()
        )
        for source in sources
    ]
