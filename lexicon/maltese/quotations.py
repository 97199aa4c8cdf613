"""Tell single quotation marks from the apostrophes that belong to words, as in jista'."""

import re

# 'l, 'il and 'ma begin with an apostrophe of their own. The literal comes first for speed.
_OPENING = r"'(?<![\w'.,!?]')(?!(?:l|il|ma|k)(?:\s|$))(?=\w)"
_QUOTED = re.compile(rf"{_OPENING}((?:[^'\n]+|(?!{_OPENING})'){{1,40}})", re.MULTILINE)
_CLOSING = re.compile(r"'(?<=\S')(?!\w)")
# A word's own apostrophe follows a vowel.
_CERTAIN_CLOSING = re.compile(r"'(?<=[^\saeiouAEIOU]')(?!\w)")
_PREPOSITION = re.compile(r"(?i)(?<!\w)[tm]a$")


def blank_quotation_marks(text: str) -> str:
    """Replace each pair of single quotation marks by spaces, keeping every offset."""
    return _QUOTED.sub(_blank_pair, text)


def _blank_pair(match: re.Match[str]) -> str:
    body = match.group(1)
    if certain := _CERTAIN_CLOSING.search(body):
        return f" {body[: certain.start()]} {body[certain.end() :]}"
    candidates = [closing.start() for closing in _CLOSING.finditer(body)]
    if not candidates:
        return " " + body
    closing = min(candidates, key=lambda position: _likeness_to_apostrophe(body, position))
    return f" {body[:closing]} {body[closing + 1 :]}"


def _likeness_to_apostrophe(body: str, position: int) -> int:
    """Rank a mark after a vowel: a word's own apostrophe nearly always follows an a."""
    before = body[position - 1].lower()
    if before != "a" or not body[position + 1 : position + 2].isspace():
        return 1
    return 3 if _PREPOSITION.search(body, max(position - 2, 0), position) else 2
