"""Keep known families whole and apart, for methods that cannot learn from them."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

from clustering.algorithms.families import Family, Member


def keep_known(
    families: Iterable[Family], known: Iterable[Iterable[str]], words: Sequence[str]
) -> list[Family]:
    """Give each cluster's other words to the known family that has the most words in it."""
    present = set(words)
    groups = [sorted(present.intersection(map(str.lower, family))) for family in known]
    home = {word: number for number, group in enumerate(groups) for word in group}
    if not home:
        return list(families)
    members = [{word: Member(word, reason="a known family") for word in group} for group in groups]
    models: dict[int, Family] = {}
    untouched = []
    for family in families:
        tally = Counter(home[word] for word in family.words if word in home)
        if not tally:
            untouched.append(family)
            continue
        [(number, _)] = tally.most_common(1)
        if home.get(family.headword, number) == number:
            models.setdefault(number, family)
        for member in family.members:
            if member.word in home:
                own = members[home[member.word]]
                own[member.word] = replace(member, reason=own[member.word].reason)
            else:
                members[number].setdefault(member.word, member)
    return untouched + [
        replace(models[number], members=tuple(own.values()))
        if number in models
        else Family(min(groups[number], key=len), tuple(own.values()))
        for number, own in enumerate(members)
        if own
    ]
