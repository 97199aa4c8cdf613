"""UniMorph: a lemma, a form and its features on each line."""

import re
from collections.abc import Iterator
from itertools import groupby

from dictionary.formats.format import Format, Reading, Sample
from dictionary.formats.records import EntryRecord, FormRecord, Record, SourceRecord
from lexicon.files import Member

_PARTS_OF_SPEECH = {
    "V": "verb",
    "N": "noun",
    "ADJ": "adjective",
    "ADV": "adverb",
    "PRO": "pronoun",
    "PROPN": "name",
    "ADP": "preposition",
    "DET": "determiner",
    "NUM": "numeral",
    "ART": "article",
}
_FEATURES = re.compile(rf"(?:{'|'.join(_PARTS_OF_SPEECH)})(?:[;.][\w.;+/(),{{}}-]*)?")
# The Maltese file calls every finite form past, and spells out "either gender".
_NOISE = {"FIN", "NFIN", "MASC+FEM", "MASC/FEM"}


def recognise(sample: Sample) -> float:
    return 0.9 if sample.share(_is_row) > 0.6 else 0


def _is_row(row: list[str]) -> bool:
    return len(row) >= 3 and all(row[:2]) and bool(_FEATURES.fullmatch(row[2]))


def read(member: Member, reading: Reading) -> Iterator[Record]:
    rows = reading.rows(member, _is_row, expected="a lemma, a form and features such as V;PFV;3;PL")
    for (lemma, part), group in groupby(rows, lambda row: (row[0], re.split("[;.]", row[2])[0])):
        forms = dict.fromkeys(FormRecord(row[1], tidy_features(row[2])) for row in group)
        # A line with no features only repeats the lemma.
        listed = [form for form in forms if form != FormRecord(lemma, part)]
        yield EntryRecord(lemma, _PARTS_OF_SPEECH[part], forms=listed)


def tidy_features(features: str) -> str:
    """Write tags as Nisel's other sources do, so that one form is not listed twice."""
    tags = ["PFV" if tag == "PRF" else tag for tag in features.split(";") if tag not in _NOISE]
    if {"PFV", "IPFV"} & {*tags}:
        tags = [tag for tag in tags if tag != "PST"]
    if "IMP" in tags:  # Maltese has no imperative of the first person.
        tags = ["2" if tag == "1" else tag for tag in tags]
    if tags[0] == "N" and tags[1:2] in (["1"], ["2"], ["3"]):  # A noun's person is its owner's.
        tags = ["N", "PSS" + "".join(tag[:1] for tag in tags[1:])]
    return ";".join(tags)


FORMAT = Format(
    label="UniMorph",
    recognise=recognise,
    read=read,
    source=SourceRecord(
        "unimorph",
        "UniMorph",
        "https://github.com/unimorph/mlt",
        "CC BY-SA 3.0",
        "Inflected forms and their features from the UniMorph project.",
    ),
)
