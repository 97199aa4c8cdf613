"""Read and write the rows of many word families in few queries."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

from django.db import connection

from lexicon.chunks import chunks
from lexicon.kinds.base import State, Step
from lexicon.kinds.inserting import insert_missing
from lexicon.kinds.spellings import stage_words
from lexicon.maltese.roots import root_key
from lexicon.models import Batch, Cluster, Membership

_PLAIN_FIELDS = ["type", "root", "stem", "is_starter"]


def read_families(ids: Collection[int]) -> dict[int, State]:
    states: dict[int, State] = {}
    for chunk in chunks(ids):
        clusters = Cluster.objects.filter(pk__in=chunk)
        for pk, headword, *plain in clusters.values_list("pk", "headword__text", *_PLAIN_FIELDS):
            states[pk] = dict(zip(_PLAIN_FIELDS, plain, strict=True), headword=headword, words=[])
        members = Membership.objects.filter(cluster__in=chunk)
        for pk, text in sorted(members.values_list("cluster", "word__text")):
            if pk in states:
                states[pk]["words"].append(text)
    return states


def families_holding(words: Iterable[str]) -> dict[str, list[int]]:
    """Return the ids of the published families of each word."""
    unfinished = set(Batch.objects.filter(published_at=None).values_list("pk", flat=True))
    holders: dict[str, list[int]] = defaultdict(list)
    for chunk in chunks(set(words)):
        members = Membership.objects.filter(word__text__in=chunk)
        for text, pk, batch in members.values_list("word__text", "cluster", "cluster__batch"):
            if batch not in unfinished:
                holders[text].append(pk)
    return holders


def write_families(steps: Sequence[Step], batch: Batch) -> None:
    for chunk in chunks(step.pk for step in steps if step.after is None):
        Cluster.with_staged.filter(pk__in=chunk).delete()
    kept = [(step, step.before, step.after) for step in steps if step.after]
    moved = {
        step: set(after["words"]).symmetric_difference(before["words"] if before else ())
        for step, before, after in kept
    }
    headwords = {after["headword"] for _, _, after in kept}
    ids = stage_words(headwords.union(*moved.values()), batch)

    def columns(state: State) -> State:
        plain = {field: state[field] for field in _PLAIN_FIELDS}
        return plain | {"headword_id": ids[state["headword"]], "root_key": root_key(state["root"])}

    new = {
        step: Cluster(pk=step.target_id, batch_id=batch.pk, **columns(after))
        for step, before, after in kept
        if before is None
    }
    Cluster.with_staged.bulk_create(new.values())
    joining: list[tuple[int, int]] = []
    leaving: list[tuple[int, int]] = []
    for step, before, after in kept:
        if before is None:
            step.target_id = new[step].pk
        elif any(step.changes(field) for field in ["headword", *_PLAIN_FIELDS]):
            Cluster.with_staged.filter(pk=step.pk).update(**columns(after))
        members = set(after["words"])
        for text in moved[step]:
            (joining if text in members else leaving).append((step.pk, ids[text]))
    with connection.cursor() as cursor:
        table = Membership._meta.db_table
        cursor.executemany(f"DELETE FROM {table} WHERE cluster_id = %s AND word_id = %s", leaving)
    insert_missing(Membership, ["cluster_id", "word_id"], joining)
