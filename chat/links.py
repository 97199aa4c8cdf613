"""Find the links in a message, and those among them that show as a card."""

import re
from urllib.parse import unquote, urlsplit

from django.conf import settings
from django.http.request import validate_host
from django.urls import Resolver404, resolve
from django.utils.encoding import escape_uri_path

MOST_CARDS = 3

_CARD_ROUTES = {"dictionary:entry", "dictionary:family"}
# Punctuation at the end belongs to the sentence.
_LINK = re.compile(r"""(https?://[^\s<>"]*[^\s<>".,;:!?)\]'’”])""", re.IGNORECASE)


def split_links(text: str) -> list[dict[str, str]]:
    """Cut text into parts. Each has ``text``; a link has ``url``, and may have a ``card`` path."""
    parts: list[dict[str, str]] = []
    cards: set[str] = set()
    for place, piece in enumerate(_LINK.split(text)):
        if place % 2:
            parts.append({"text": piece, "url": piece})
            if len(cards) < MOST_CARDS and (card := _card_path(piece)) and card not in cards:
                cards.add(card)
                parts[-1]["card"] = card
        elif piece:
            parts.append({"text": piece})
    return parts


def _card_path(url: str) -> str:
    try:
        address = urlsplit(url)
        path = unquote(address.path)
        is_ours = validate_host(address.hostname or "", settings.ALLOWED_HOSTS)
        if is_ours and resolve(path).view_name in _CARD_ROUTES:
            return f"{escape_uri_path(path)}?card=1"
    except (ValueError, Resolver404):
        pass
    return ""
