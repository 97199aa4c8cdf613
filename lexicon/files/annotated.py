"""Sentences from corpora that are stored one token a line: CoNLL-U and the vertical format."""

import html
import re
from collections.abc import Iterable, Iterator

from lexicon.errors import InputError
from lexicon.maltese import split_clitics

_CONLLU_TOKEN = re.compile(r"\d+(?:[-.]\d+)?\t[^\t]+(?:\t[^\t]*){8,}")
_STRUCTURE = re.compile(r"</?[A-Za-z][\w.:-]*(?:\s[^<>]*)?/?>|<[?!].*>")
_TAGGED_TOKEN = re.compile(r"\S+\t(?:\S+\t)?[A-Z][A-Z_\d-]+(?:\t.*)?")
_LONGEST_SENTENCE = 1_000


def is_conllu(sample: list[str]) -> bool:
    tokens = [line for line in sample if line.strip() and not line.startswith("#")]
    return bool(tokens) and all(map(_CONLLU_TOKEN.fullmatch, tokens[:3]))


def is_vertical(sample: list[str]) -> bool:
    lines = [line.strip() for line in sample if line.strip()]
    tokens = [line for line in lines if not _STRUCTURE.fullmatch(line)]
    if len(tokens) < len(lines):
        fitting = sum(not re.search(r" |<\w.*>", line.partition("\t")[0]) for line in tokens)
    else:
        fitting = sum(bool(_TAGGED_TOKEN.fullmatch(line)) for line in tokens)
    return fitting > 0.9 * len(tokens)


def conllu_sentences(lines: Iterable[str], name: str) -> Iterator[str]:
    """Rebuild each sentence as it was written, from its tokens and their spacing."""
    sentence: list[str] = []
    covered = 0
    for number, line in enumerate(lines, 1):
        if not line.strip():
            if sentence:
                yield "".join(sentence).rstrip()
            sentence, covered = [], 0
        elif not line.startswith("#"):
            if not _CONLLU_TOKEN.fullmatch(line):
                raise InputError("a CoNLL-U token needs ten tab-separated fields", name, number)
            position, form, *fields = line.split("\t")
            # The parts of a multiword token, and empty nodes, are not in the text.
            if "." in position or int(position.partition("-")[0]) <= covered:
                continue
            covered = int(position.partition("-")[2] or 0)
            sentence.append(form if "SpaceAfter=No" in fields[7] else _spaced(form))
    if sentence:
        yield "".join(sentence).rstrip()


def vertical_sentences(lines: Iterable[str]) -> Iterator[str]:
    """Join the first column into sentences, which end at any structural tag or empty line."""
    sentence: list[str] = []
    for line in map(str.strip, lines):
        if line in ("<g/>", "<g />"):
            sentence[-1:] = [last.rstrip() for last in sentence[-1:]]
            continue
        boundary = not line or (line[0] == "<" and _STRUCTURE.fullmatch(line))
        if sentence and (boundary or len(sentence) >= _LONGEST_SENTENCE):
            yield "".join(sentence).rstrip()
            sentence = []
        if not boundary:
            sentence.append(_spaced(html.unescape(line.partition("\t")[0])))
    if sentence:
        yield "".join(sentence).rstrip()


def _spaced(form: str) -> str:
    """Write an article or particle onto the next word, but never ta' or ma'."""
    if form[-1:] in "-'’" and form[:-1].lower() not in ("ta", "ma"):
        clitics, rest = split_clitics(form.replace("’", "'") + "a")
        if clitics and rest == "a":
            return form
    return form + " "
