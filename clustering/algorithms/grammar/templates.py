"""The patterns in which a root appears, by the kind of root.

A row gives a root, its stems, the prefixes and the groups of endings that they take, the derived
verb form, a description and a cost. In a stem a digit is a radical, v a short vowel, A is a or
ie, L a long vowel, and Y a second radical that is j or w. In a root, y is j or w, and an
apostrophe is a lost radical.
"""

from collections.abc import Iterator
from typing import NamedTuple


class Template(NamedTuple):
    root: str
    stem: str
    prefixes: frozenset[str]
    endings: tuple[str, ...]
    form: str
    description: str
    cost: float

    @property
    def is_verb(self) -> bool:
        return self.description == "verb"


# D is a t, and R an n, that has become the first letter of the stem: ddur, rrid.
_PERSONS = ("ji", "ti", "ni")
_REFLEXIVE = ("t", "D")
_PASSIVE = ("n", "nt", "nD")
PREFIXES = {
    "-": ("",),
    "i": ("", "i"),
    "vowel": tuple("aeio"),
    "person": ("j", "t", "n", "i", "it", "in", "D", "iD", "R", "iR"),
    "jtn": ("j", "t", "n"),
    "ji": _PERSONS,
    "jv": tuple(person + vowel for person in "jtn" for vowel in "aeio"),
    "m": ("m", "im"),
    "mi": ("mi",),
    "mv": ("ma", "me", "mi", "mo"),
    "tv": ("ta", "te", "ti", "to"),
    "t": tuple(start + mark for start in ("", "i") for mark in _REFLEXIVE),
    "jit": tuple(start + mark for start in _PERSONS for mark in _REFLEXIVE),
    "n": tuple(start + mark for start in ("", "i", *_PERSONS) for mark in _PASSIVE),
    "st": tuple(f"{start}st" for start in ("", "i", "mi", *_PERSONS)),
}
# A prefix that turns the second or third form into another.
FORM_WITH_T = {"II": "V", "III": "VI", "QI": "QII"}

_STRONG = """
123 | 1o2o3             | -              | alone             |      | noun or plural | 0
123 | 1v2v3             | -              | bare              | I    | verb | 0
123 | 1v23              | -              | third object      | I    | verb | 0
123 | 12v3              | i              | subject           | I    | verb | 0
123 | 1v2v3             | -              | subject           | I    | verb | 1.5
123 | 12v3              | jv             | bare              | I    | verb | 0
123 | 123 1v23          | jv             | plural object     | I    | verb | 0
123 | 12v3              | vowel          | bare              | I    | imperative or comparative | 1
123 | 123               | vowel          | plural            | I    | verb | 1.5
123 | 1e2u3             | m              | alone noun        | I    | passive participle | 2
123 | 1v2v3             | jv             | bare              | I    | verb | 3
123 | 12u3              | mv             | alone noun        | I    | passive participle | 0
123 | 1A2v3             | -              | alone             | I    | active participle | .5
123 | 1I23              | -              | noun              | I    | active participle | .5
123 | 1v22v3            | - person t jit | bare subject      | II   | verb | 0
123 | 1v223             | - person t jit | third object      | II   | verb | 0
123 | 1tI23             | i ji n mi      | third noun        | VIII | verb | 1
123 | 1v22v3            | m              | alone             | II   | passive participle | 0
123 | 1v223             | m              | noun              | II   | passive participle | 0
123 | 12i3              | tv             | alone noun        | II   | verbal noun | 0
123 | 1v22i3            | t              | alone noun        | II   | verbal noun | 0
123 | 1A2v3             | - person t jit | bare              | III  | verb | .5
123 | 1A23              | - person t jit | third object      | III  | verb | 1
123 | 1v2i3 1v2a3       | person t jit   | bare subject      | III  | verb | 2
123 | 1A2v3             | m              | alone             | III  | participle or plural | .5
123 | 1A23 1e23         | m              | noun              | III  | passive participle | 1
123 | 1v2i3             | t              | alone noun        | III  | verbal noun | 1
123 | 1v2v3             | n              | bare              | VII  | verb | 0
123 | 1v23              | n              | third             | VII  | verb | 0
123 | 12v3              | n              | subject           | VII  | verb | 1
123 | 1tv2v3            | i ji n         | bare subject      | VIII | verb | .5
123 | 1tv23             | i ji n         | third             | VIII | verb | .5
123 | 12A3 12i3         | jv             | bare plural object | IX  | verb | 1.5
123 | 1tI2v3            | i ji n mi      | bare              | VIII | verb | 1
123 | 1tv2v3 1tv2L3     | i mi           | alone noun        | VIII | noun | 1.5
123 | 1tv23             | mi             | noun              | VIII | passive participle | 1
123 | 12A3              | ji             | bare plural       | IX   | verb | .5
123 | v12v3 1v22v3      | st             | bare subject      | X    | verb | .5
123 | v123 1v223        | st             | third noun        | X    | verb | .5
123 | 1v23              | -              | alone noun        |      | noun | 0
123 | 1u23              | -              | alone noun        |      | noun | 2
123 | 1v2v3             | -              | alone             |      | noun | 0
123 | 12L3              | i              | alone noun        |      | noun | .3
123 | 12e3 12o3         | i              | alone noun        |      | noun | 2
123 | 1e2I3 1a2I3       | -              | alone noun        |      | noun | 1
123 | 1v2L3             | -              | alone noun        |      | noun | 1.5
123 | 1v22L3            | -              | alone noun        |      | agent noun | .3
123 | 1v22e3 1u22L3     | -              | alone noun            |      | agent noun | 1
123 | 12vjjv3 1v2vjjv3  | i              | alone             |      | plural or diminutive | .5
123 | 12vj3 12vjj3      | i              | noun              |      | diminutive | 1.5
123 | 12A2v3 1wA2v3     | i              | alone             |      | plural | 1
123 | 123               | vowel          | noun              |      | plural | 2
123 | 12v3 12I3         | mv             | alone noun        |      | noun with m- | 1.5
123 | 123 1v23          | mv             | noun              |      | noun with m- | 1.5
123 | 12vj2v3 12vj23 1wvj2v3 | i         | alone noun        |      | diminutive | 1
123 | 1vj23 1vj2v3      | m              | alone noun        |      | diminutive | 2.5
"""
_DOUBLED = """
122 | 1v22              | -              | bare object weak-third weak-subject | I | verb | .3
122 | 1v22              | person         | bare object plural | I   | verb | .3
122 | 1v22              | st             | bare third plural weak-third weak-subject | X | verb | .5
122 | 1v22              | n              | bare plural third weak-third | VII | verb | .5
122 | 1tv22             | i ji           | bare plural weak-third | VIII | verb | 1
122 | v1v22             | st             | bare plural weak-third | X | verb | 1
122 | v1v22             | -              | alone             |      | comparative | 1
122 | 1v22              | m mv           | alone noun        |      | noun with m- | 2.5
"""
_HOLLOW = """
1y3 | 1A3               | -              | bare third object | I    | verb | .5
1y3 | 1e3               | -              | bare third subject | I   | verb | 2.5
1j3 | 1i3               | -              | subject           | I    | verb | .5
1w3 | 1o3               | -              | subject           | I    | verb | .5
1j3 | 1i3               | person         | bare plural object | I   | verb | .5
1w3 | 1u3               | person         | bare plural object | I   | verb | .5
1w3 | 1i3               | person         | bare plural object | I   | verb | 2.5
1y3 | 1A3               | person         | bare plural       | I    | verb | 3
123 | 1vY3              | person t jit   | third object      | II   | verb | .3
123 | 1vY3              | m              | noun              | II   | passive participle | .3
1y3 | 1A3 1i3           | jit            | bare plural       | VI   | verb | 1
1y3 | 1A3               | n              | bare third        | VII  | verb | .5
1y3 | 1tA3 1ti3         | i ji n         | bare third object | VIII | verb | 1
1y3 | 1ta3              | i              | subject           | VIII | verb | .5
1y3 | 1tA3              | mi             | alone noun        | VIII | passive participle | 1
ży3 | żdA3              | i ji           | bare third        | VIII | verb | .5
1y3 | 1A3               | st             | bare third        | X    | verb | 1.5
1y3 | 1A3               | -              | alone noun        |      | noun | 1.5
1w3 | 1u3               | -              | alone noun        |      | noun | 1
1j3 | 1i3               | -              | alone noun        |      | noun | 1
1w3 | 1i3               | -              | noun              |      | noun | 1.5
1j3 | 1u3               | -              | alone noun        |      | noun | 3
1y3 | 1e3               | -              | noun              |      | noun | 3
1y3 | 1A3               | m mv           | alone noun        |      | noun with m- | 3
1w3 | 1ju3              | mv             | alone noun        | I    | passive participle | 1
1w3 | 1vjjv3            | - person m     | bare              | II   | verb | 3
1j3 | 1wvjjv3           | i              | alone             |      | plural or diminutive | .5
1j3 | 1wA3              | i              | alone             |      | plural | 2.5
1w3 | 1jA3              | i              | alone             |      | plural | 2.5
"""
_WEAK_FIRST = """
w23 | I2v3 I23          | -              | bare plural       | I    | imperative | 2
w23 | A2v3 i2v3 e2v3    | jtn            | bare              | I    | verb | .7
w23 | A23 i23 e23       | jtn            | plural object     | I    | verb | .7
w23 | u2L3              | -              | alone noun subject |     | noun | 1
w23 | i2u3 i2I3         | m              | alone noun        |      | noun with m- | 1
w23 | i2v3 i23          | n              | bare third        | VII  | verb | 1.5
w2j | u2                | - jtn          | weak-present weak-third weak-subject | I | verb | 1
'23 | v2v3 I2v3         | -              | alone             |      | noun | 1.5
'23 | v23 v22v3         | -              | alone noun        |      | noun | 2
'23 | I2o3              | jtn            | bare              | I    | verb | .5
'23 | I2v3 e23 e2i3     | st             | bare third noun   | X    | verb | 1
'23 | I23               | jtn            | plural object     | I    | verb | 1
'23 | e2u3 i2u3         | m              | alone noun        | I    | passive participle | .5
j23 | I2v3              | -              | alone             |      | noun | 1.5
j23 | I23 i23           | -              | noun              |      | noun | 2
"""
_WEAK_LAST = """
12j | 1v2               | -              | weak-bare         | I    | verb | .5
12j | 12                | i              | weak-third weak-subject | I | verb | .3
12j | 1v2               | -              | weak-third weak-subject | I | verb | 2.5
12j | 12                | i              | weak-bare         | I    | verb | 2.5
12j | 12                | jv             | weak-present      | I    | verb | .3
12j | 12                | vowel          | weak-present      | I    | imperative or comparative | 2
12j | 12                | mv             | weak-noun         | I    | passive participle | .3
12j | 1v2 1I2           | -              | weak-noun         |      | noun | 1
12j | 12                | i              | noun              |      | noun | 2.5
12j | 12vjj 1v22ejj     | i              | noun              |      | noun | 1.5
12j | 1v22              | - t            | weak-bare weak-third weak-subject | II | verb | .5
12j | 1v22              | person jit     | weak-present      | II   | verb | .3
12j | 1v22              | m              | weak-noun         | II   | passive participle | .3
12j | 1v22              | t              | weak-noun         | II   | verbal noun | .5
12j | 1v22              | -              | weak-noun         | II   | imperative | 2
12j | 1v22ejj 1v2ajj    | -              | noun              |      | agent noun | 1
12j | 12Aw              | i              | weak-noun         |      | plural | 1
12j | 1A2               | -              | weak-noun         |      | plural | 1.5
12j | 12                | tv             | weak-noun         | II   | verbal noun | .5
12j | 1A2               | person t jit   | weak-present weak-third | III | verb | 2
12j | 1v2               | n              | weak-bare         | VII  | verb | .3
12j | 12                | n              | weak-third weak-subject | VII | verb | .3
12j | 1v2               | n              | weak-third        | VII  | verb | 1.5
12j | 1tv2              | i ji n         | weak-bare         | VIII | verb | 1
12j | 1t2               | i ji n mi      | weak-present weak-third weak-subject | VIII | verb | 1
12j | v12               | st             | weak-present weak-third weak-subject | X | verb | 1
12j | 1v22              | st             | weak-present weak-third weak-subject | X | verb | 2.5
12j | v12 1v22          | st             | weak-noun         | X    | passive participle | 1
12G | 12                | i n            | weak-subject      | I    | verb | .5
12G | 1v22              | - t            | weak-subject      | II   | verb | 1
12G | 1v2               | -              | weak-bare         | I    | verb | 3
12G | 12                | jv             | weak-bare         | I    | verb | 2.5
"""
_FOUR = """
1234 | 1v23v4           | - person t jit | bare subject      | QI   | verb | .5
1234 | 1v234 1v2v34     | - person t jit | third object      | QI   | verb | 1
1234 | 1v23v4           | m              | alone             | QI   | passive participle | .5
1234 | 1v234 1v2v34     | m              | noun              | QI   | passive participle | 1
1234 | 1v23i4           | t              | alone noun        | QI   | verbal noun | .5
1234 | 1v23L4           | -              | alone noun        |      | noun | 1
1234 | 1u23v4 1v23v44 1u23v44 1v234 1v23v4 | - | alone noun  |      | noun | 2
G234 | Ga2a3v4          | -              | alone             |      | plural | .5
1234 | 12A3v4           | i              | alone             |      | plural | .5
1234 | 12vj3v4 12v3I4   | i              | alone noun        |      | diminutive | 2
"""


def templates() -> Iterator[Template]:
    for row in (_STRONG + _DOUBLED + _HOLLOW + _WEAK_FIRST + _WEAK_LAST + _FOUR).splitlines():
        if not row:
            continue
        root, stems, prefixes, endings, form, description, cost = map(str.strip, row.split("|"))
        takes = frozenset(prefixes.split()), tuple(endings.split())
        for spelt in dict.fromkeys([root.replace("y", "w"), root.replace("y", "j")]):
            for stem in stems.split():
                yield Template(spelt, stem, *takes, form, description, float(cost))
