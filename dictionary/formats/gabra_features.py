"""Ġabra's description of a wordform, as UniMorph tags."""

from functools import lru_cache
from typing import Any

_PLAIN_KEYS = ("aspect", "number", "gender", "form", "polarity")
_AGREEMENT_KEYS = ("subject", "dir_obj", "ind_obj", "possessor")
_TAGS = {
    "perf": "V;PFV",
    "impf": "V;IPFV",
    "imp": "V;IMP",
    "pastpart": "V.PTCP;PASS",
    "prespart": "V.PTCP;ACT",
    "p1": "1",
    "p2": "2",
    "p3": "3",
    "sg": "SG",
    "sgv": "SG",
    "dl": "DU",
    "coll": "COL",
    **dict.fromkeys(["pl", "pl_ind", "pl_det", "pl_pl"], "PL"),
    "m": "MASC",
    "f": "FEM",
    "comparative": "CMPR",
    "superlative": "SPRL",
    "diminutive": "DIM",
    "interrogative": "INT",
    "verbalnoun": "V.MSDR",
    "neg": "NEG",
}


def features_of(wordform: dict[str, Any]) -> str:
    """Return tags such as ``V;PFV;2;SG;ARGAC1S;NEG`` for ktibtnix."""
    values = [*map(wordform.get, _PLAIN_KEYS)]
    for one in map(wordform.get, _AGREEMENT_KEYS):
        if isinstance(one, dict):
            values += one.get("person"), one.get("number"), one.get("gender")
        else:
            values += None, None, None
    try:
        return _tags(*values)
    except TypeError:  # A list or an object where a name belongs.
        return _tags(*(value if isinstance(value, str) else None for value in values))


@lru_cache(maxsize=20_000)
def _tags(*values: Any) -> str:
    aspect, number, gender, form, polarity, *rest = (_TAGS.get(value, "") for value in values)
    subject, *others = (rest[start : start + 3] for start in range(0, len(rest), 3))
    attached = [
        prefix + "".join(tag[:1] for tag in agreement)
        for prefix, agreement in zip(("ARGAC", "ARGDA", "PSS"), others, strict=True)
        if any(agreement)
    ]
    tags = [aspect, *subject, number, gender, form, *attached, polarity]
    return ";".join(dict.fromkeys(filter(None, tags)))
