"""Read a form's UniMorph tags, such as V;PFV;3;SG;MASC, and put them into words."""

import re
from dataclasses import dataclass
from typing import Self

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

Labels = dict[str, StrOrPromise]

# The Maltese pronouns are part of the paradigm, so they are the same in both languages.
PERSONS: Labels = {
    "1SG": "jien",
    "2SG": "int",
    "3SGM": "huwa",
    "3SGF": "hija",
    "1PL": "aħna",
    "2PL": "intom",
    "3PL": "huma",
}
ASPECTS: Labels = {"PFV": _("perfect"), "IPFV": _("imperfect"), "IMP": _("imperative")}
NUMBERS: Labels = {
    "SG": _("singular"),
    "SGV": _("singulative"),
    "DU": _("dual"),
    "PL": _("plural"),
    "PAUC": _("counted plural"),
    "COL": _("collective"),
}
GENDERS: Labels = {"MASC": _("masculine"), "FEM": _("feminine")}
_REMARKS: Labels = {
    "V.PTCP": _("participle"),
    "V.MSDR": _("verbal noun"),
    "ACT": _("active voice"),
    "PASS": _("passive"),
    "CMPR": _("comparative"),
    "SPRL": _("superlative"),
    "DIM": _("diminutive"),
}
_PRONOUN_TAG = re.compile(r"(PSS|ARGAC|ARGDA)([123])([SP])([MF]?)")


@dataclass(frozen=True)
class Features:
    aspect: str
    person: str
    number: str
    gender: str
    is_negative: bool
    possessor: str
    direct_object: str
    indirect_object: str
    remarks: tuple[str, ...]

    @classmethod
    def parse(cls, text: str) -> Self:
        tags = ["PFV" if tag == "PRF" else tag for tag in text.split(";")]

        def first(known: Labels | tuple[str, ...]) -> str:
            return next((tag for tag in tags if tag in known), "")

        aspect, number, gender = first(ASPECTS), first(NUMBERS), first(GENDERS)
        # UniMorph's Maltese file calls the plural imperative first person.
        person = "2" if aspect == "IMP" else first(("1", "2", "3"))
        pronouns = {
            tag[1]: _person(tag[2], "SG" if tag[3] == "S" else "PL", tag[4])
            for tag in filter(None, map(_PRONOUN_TAG.fullmatch, tags))
        }
        return cls(
            aspect,
            _person(person, number, gender),
            number,
            gender,
            "NEG" in tags,
            pronouns.get("PSS", ""),
            pronouns.get("ARGAC", ""),
            pronouns.get("ARGDA", ""),
            tuple(tag for tag in tags if tag in _REMARKS),
        )

    @property
    def has_objects(self) -> bool:
        return bool(self.direct_object or self.indirect_object)


def _person(person: str, number: str, gender: str) -> str:
    key = person + number
    key += (gender[:1] or "M") if key == "3SG" else ""
    return key if key in PERSONS else ""


def describe_features(text: str) -> str:
    features = Features.parse(text)
    pronouns = {
        _("object: %s"): features.direct_object,
        _("indirect object: %s"): features.indirect_object,
        _("owner: %s"): features.possessor,
    }
    agreement = [NUMBERS.get(features.number), GENDERS.get(features.gender)]
    parts = [
        *(_REMARKS[remark] for remark in features.remarks),
        ASPECTS.get(features.aspect),
        *([PERSONS[features.person]] if features.person else agreement),
        _("negative") if features.is_negative else None,
        *(label % PERSONS[person] for label, person in pronouns.items() if person),
    ]
    return ", ".join(str(part) for part in parts if part)
