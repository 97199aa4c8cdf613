"""Turn clusters of words into families that a linguist can read."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from clustering.algorithms.families import Family, FamilyType, Member
from clustering.algorithms.grammar import glosses
from clustering.algorithms.grammar.readings import ROOT_MARK, Reading
from clustering.algorithms.grammar.spelling import decode
from clustering.algorithms.hybrid.bases import rows_under_family_key, written_stem
from clustering.algorithms.hybrid.comparison import Comparison
from clustering.algorithms.hybrid.headwords import choose_headword
from clustering.algorithms.hybrid.known import Known

KNOWN_REASON = "in a known family"
NO_READING_REASON = "the grammar has no reading for it"
_Read = tuple[str, Reading | None, int]


def describe_families(
    compared: Comparison,
    cluster: np.ndarray,
    confidence: np.ndarray,
    frequencies: np.ndarray,
    known: Known,
) -> Iterator[Family]:
    """``cluster`` is each word's cluster, of which the first are the known families."""
    found = compared.found
    rows = rows_under_family_key(compared, cluster)
    read = iter(found.readings(rows[rows >= 0]))
    readings = [next(read) if row >= 0 else None for row in rows.tolist()]
    shapes = [_shape(reading) for reading in readings]
    keys_showing = Counter(
        shape for shape, _ in {(s, r.key) for s, r in zip(shapes, readings, strict=True) if r}
    )
    others = {
        word: keys_showing[shape] - 1 for word, shape in zip(found.words, shapes, strict=True)
    }

    groups: defaultdict[int, list[_Read]] = defaultdict(list)
    everything = list(zip(found.words, readings, frequencies.tolist(), strict=True))
    for number, member in zip(cluster.tolist(), everything, strict=True):
        groups[number].append(member)
    by_word = {member[0]: member for member in everything} if known.families else {}
    for number, words in enumerate(known.families):
        held = {member[0] for member in groups[number]}
        groups[number] += [by_word.get(word, (word, None, 0)) for word in words if word not in held]

    for number, members in groups.items():
        family = _family(members, others)
        if number < len(known.families):
            family = _marked_known(family, set(known.families[number]))
        sure = float(confidence[number]) if number < len(confidence) else 1.0
        yield replace(family, confidence=round(sure, 4)) if len(members) > 1 else family


def _shape(reading: Reading | None) -> str:
    """Return the word without its root or stem: mi12u3, or j_aw."""
    if reading is None:
        return ""
    if reading.template:
        return glosses.pattern_of(reading)
    suffixes = "".join((*reading.derivation.suffixes, *reading.ending.morphs))
    return f"{reading.prefix}_{suffixes}"


def _family(members: Sequence[_Read], others: dict[str, int]) -> Family:
    headword = choose_headword(members) if len(members) > 1 else members[0][0]
    readings = [reading for _, reading, _ in members if reading]
    base, kind, key = headword, FamilyType.STEM, ""
    if readings:
        key = _commonest([reading.key for reading in readings])
        if key.startswith(ROOT_MARK):
            base, kind = glosses.root_of(key), glosses.type_of_root(key)
        else:
            base = _commonest([written_stem(each) for each in readings if each.key == key])
    ordered = sorted(members, key=lambda member: (member[0] != headword, -member[2], member[0]))
    described = (_member(*member, base, key, others.get(member[0], 0)) for member in ordered)
    return Family(headword, tuple(described), base, kind)


def _commonest(values: list[str]) -> str:
    return values[0] if len(values) == 1 else Counter(values).most_common(1)[0][0]


def _member(
    word: str, reading: Reading | None, count: int, base: str, key: str, others: int
) -> Member:
    if reading is None:
        return Member(word, reason=NO_READING_REASON, count=count)
    pattern = glosses.pattern_of(reading)
    if reading.template:
        noun, own = "root", glosses.root_of(reading.key)
        kind = glosses.kind_of_word(reading)
        reason = f"{own} in {pattern} ({kind})"
    else:
        noun, own = "stem", written_stem(reading)
        reason = glosses.stem_with_affixes(own, reading)
    if others > 0 and (pattern or reading.prefix or not word.endswith(decode(reading.stem))):
        reason += f", as in {others:,} other {noun}{'s' * (others > 1)}"
    if own != base:
        link = "is another spelling of" if reading.key == key else "is taken to go with"
        reason += f"; {own} {link} {base}"
    return Member(word, glosses.segmentation(word, reading), reason, count, pattern)


def _marked_known(family: Family, words: set[str]) -> Family:
    def marked(member: Member) -> Member:
        reason = f"{KNOWN_REASON}; {member.reason}" if member.analysis else KNOWN_REASON
        return replace(member, reason=reason) if member.word in words else member

    return replace(family, members=tuple(map(marked, family.members)))
