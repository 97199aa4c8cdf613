"""Read runs and published families for the pages and for other apps."""

from collections import Counter, defaultdict
from functools import lru_cache

from django.db.models import Count, F, Q, QuerySet

from clustering.algorithms.analysis import analyse_word
from clustering.algorithms.placing import KEYS_VERSION, Placement, family_keys, rank, word_keys
from clustering.models import Proposal, Run, SpellingKey
from clustering.spelling_keys import catch_up_for
from lexicon.files.limits import WORD_CHARACTERS
from lexicon.maltese import fold, normalise_word
from lexicon.maltese.roots import root_key
from lexicon.models import Cluster, Membership

ORDERS = {
    "confidence": (F("confidence").desc(nulls_last=True), "-size", "pk"),
    "doubt": (F("confidence").asc(nulls_last=True), "pk"),
    "size": ("-size", "pk"),
    "headword": ("pk",),
}
SIZE_BINS = {
    "2": 2,
    "3": 3,
    "4": 4,
    "5": 5,
    "6–9": 9,
    "10–19": 19,
    "20–49": 49,
    "50+": float("inf"),
}
_FAMILIES_PER_KEY = 8

_keys_of_family = lru_cache(maxsize=4096)(family_keys)


def likeliest_families(word: str, limit: int = 5) -> list[Placement[Cluster]]:
    """Return the published families that a word may belong to, best first, each with a reason.

    Members are read afresh for every call, so a moderator's decision counts at once.
    """
    word = normalise_word(word)
    if len(word) > WORD_CHARACTERS or not (keys := word_keys(word)):
        return []
    catch_up_for(word)
    roots = [root_key(each.base) for each in analyse_word(word) if each.is_root_based]
    wanted = Q(pk__in=_holders(keys)) | Q(root_key__in=roots)
    clusters = Cluster.objects.filter(wanted).select_related("headword").order_by("pk").in_bulk()
    members = defaultdict(list)
    rows = Membership.objects.filter(cluster__in=list(clusters)).order_by("pk")
    for cluster, text in rows.values_list("cluster", "word__text"):
        members[cluster].append(text)
    filed = (
        (key, pk, weight)
        for pk, cluster in clusters.items()
        for key, weight in _keys_of_family(tuple(members[pk]), cluster.root).items()
    )
    return [
        Placement(clusters[each.family], each.score, each.reason)
        for each in rank(word, filed, limit)
    ]


def _holders(keys: list[str]) -> set[int]:
    """Return, for each key, the families with the most words that can be read that way."""
    filed = SpellingKey.objects.filter(key__in=keys, version=KEYS_VERSION)
    keys_of = defaultdict(list)
    for text, key in filed.values_list("text", "key"):
        keys_of[text].append(key)
    tallies: defaultdict[str, Counter[int]] = defaultdict(Counter)
    rows = Membership.objects.filter(word__text__in=filed.values("text")).order_by("pk")
    for cluster, text in rows.values_list("cluster", "word__text"):
        for key in keys_of[text]:
            tallies[key][cluster] += 1
    return {pk for tally in tallies.values() for pk, _ in tally.most_common(_FAMILIES_PER_KEY)}


def find_proposals(run: Run, query: str = "", order: str = "") -> QuerySet[Proposal]:
    """Search by a word or root, and failing that by part of a word. Lone words are found too."""
    found = run.families
    if run.finished_at and (key := fold(query[:WORD_CHARACTERS])):
        whole = Q(search_key__contains=f" {key} ") | Q(search_key__contains=f" {root_key(key)} ")
        found = run.proposals.filter(whole)
        if not found.exists():
            found = run.proposals.filter(search_key__contains=key)
    return found.order_by(*ORDERS.get(order, ORDERS["confidence"]))


def size_distribution(run: Run) -> dict[str, int]:
    bins = dict.fromkeys(SIZE_BINS, 0)
    for size, count in run.families.values_list("size").annotate(Count("pk")):
        bins[next(name for name, most in SIZE_BINS.items() if size <= most)] += count
    return bins


def word_groups(run: Run) -> list[frozenset[str]]:
    """Return the words of each proposal, in alphabetical order of headword."""
    rows = run.proposals.order_by("pk").values_list("members", flat=True)
    return [frozenset(member["word"] for member in members) for members in rows.iterator()]
