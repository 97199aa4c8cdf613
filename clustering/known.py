"""What the lexicon hands to a run: settled families, and the table of affixes."""

from collections import defaultdict

from lexicon.models import Affix, Cluster, KnownFamily, Membership


def settled_families() -> tuple[tuple[str, ...], ...]:
    """Return accepted families and the crowd's consensus, in lower case. Never starter data.

    A moderator's decision outranks the crowd's, so a consensus that shares a word with an
    accepted family is left out.
    """
    accepted = defaultdict(set)
    members = Membership.objects.filter(cluster__in=Cluster.objects.filter(is_starter=False))
    for cluster, word in members.values_list("cluster", "word__text").iterator():
        accepted[cluster].add(word.lower())
    decided = set().union(*accepted.values())
    families = {frozenset(words) for words in accepted.values()}
    for listed in KnownFamily.objects.values_list("words", flat=True):
        words = frozenset(map(str.lower, listed))
        if words and words.isdisjoint(decided):
            families.add(words)
    return tuple(sorted(tuple(sorted(words)) for words in families))


def table_affixes(position: Affix.Position) -> tuple[str, ...]:
    texts = Affix.objects.filter(position=position).values_list("text", flat=True)
    return tuple(sorted({text.lower() for text in texts}))
