"""XML that cannot load or expand entities, or reach the network."""

from collections.abc import Iterator
from typing import Any

from lxml import etree

from lexicon.errors import InputError
from lexicon.files.streams import Member

_SAFE: dict[str, Any] = {
    "resolve_entities": False,
    "load_dtd": False,
    "no_network": True,
    "remove_comments": True,
    "remove_pis": True,
}


def parse_xml(member: Member) -> etree._Element:
    """Return the root of a whole document."""
    try:
        root = etree.fromstring(member.read(), etree.XMLParser(**_SAFE))
    except etree.XMLSyntaxError as error:
        raise _malformed(error, member) from error
    _refuse_entities(root, member)
    return root


def iterate_xml(member: Member, *tags: str) -> Iterator[etree._Element]:
    """Yield each finished element with one of these local names, then free it.

    An element inside another of the wanted ones comes only as part of the outer one.
    """
    depth = 0
    wanted = [f"{{*}}{tag}" for tag in tags]
    try:
        for event, element in etree.iterparse(member.stream, ("start", "end"), tag=wanted, **_SAFE):
            depth += 1 if event == "start" else -1
            if depth == 0:
                _refuse_entities(element, member)
                yield element
                element.clear()
                while element.getprevious() is not None:
                    del element.getparent()[0]
    except etree.XMLSyntaxError as error:
        raise _malformed(error, member) from error


def _malformed(error: etree.XMLSyntaxError, member: Member) -> InputError:
    return InputError(f"not well-formed XML ({error.msg})", member.name, error.lineno)


def _refuse_entities(element: etree._Element, member: Member) -> None:
    declarations = element.getroottree().docinfo.internalDTD
    declares = declarations is not None and any(True for _ in declarations.iterentities())
    # An entity left unresolved would silently drop the text that it stands for.
    if declares or next(element.iter(etree.Entity), None) is not None:
        raise InputError("uses XML entities, which are never loaded; write them out", member.name)
