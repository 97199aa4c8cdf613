"""Stage listed words and word families."""

from collections.abc import Sequence
from functools import partial

from django.db import transaction
from django.utils.translation import gettext_noop

from dictionary.importing import bulk
from dictionary.importing.staging import ListedWord, Staging, word_rows
from dictionary.importing.withdrawals import withdrawn
from lexicon.chunks import chunks
from lexicon.maltese.roots import root_key
from lexicon.models import Cluster, Membership, Word
from lexicon.progress import Progress

_MERGED_WORDS = """
    SELECT text, CAST(min(total(frequency), 1e15) AS INTEGER), min(is_starter)
    FROM words GROUP BY text ORDER BY text
"""


def stage_words(staging: Staging, progress: Progress) -> None:
    total = staging.spool.size("words")
    if not total:
        return
    with bulk.background() as write:
        for index, words in enumerate(chunks(staging.spool.query(_MERGED_WORDS), bulk.WRITE_ROWS)):
            progress(index * bulk.WRITE_ROWS / total, gettext_noop("Adding words"))
            write(partial(staging.add_words, word_rows(_lacking(staging, words))))


def _lacking(staging: Staging, words: Sequence[ListedWord]) -> list[ListedWord]:
    """Return the words that are new, and note what changes for the others."""
    report = staging.report
    held = {row[0]: row for row in staging.held_words(row[0] for row in words)}
    gone = withdrawn(Word, (row[0] for row in words if row[0] not in held))
    new, counts = [], []
    for text, frequency, starter in words:
        if text in gone:
            report.skip("a word that a moderator deleted", text)
        elif text not in held:
            new.append((text, frequency, starter))
        else:
            _, pk, held_starter, held_frequency, _ = held[text]
            if held_starter and not starter:
                staging.claimed_words.add(pk)
            if frequency and frequency != held_frequency:
                counts.append((pk, frequency))
    if counts:
        staging.spool.keep("frequencies", counts)
    report.changed["words"] += len(counts)
    report.unchanged["words"] += len(held) - len(counts)
    return new


def stage_families(staging: Staging) -> None:
    """Add the families whose headword heads none yet. A published family is never changed."""
    for families in chunks(staging.spool.kept("families")):
        headwords = {family.headword for family in families}
        published = Cluster.objects.filter(headword__text__in=headwords)
        held = set(published.values_list("headword__text", "is_starter"))
        gone = withdrawn(Cluster, headwords)
        new = []
        for family in families:
            if held & {(family.headword, False), (family.headword, family.is_starter)}:
                staging.report.unchanged["families"] += 1
            elif family.headword in gone:
                staging.report.skip("a family that a moderator deleted", family.headword)
            else:
                new.append(family)
        ids: dict[str, int] = {}
        for starter in (False, True):
            texts = {word for one in new if one.is_starter == starter for word in one.words}
            ids |= staging.word_ids(texts, starter=starter)
        clusters = [
            Cluster(
                batch=staging.batch,
                headword_id=ids[family.headword],
                type=family.type,
                root=family.root,
                root_key=root_key(family.root),
                stem=family.stem,
                is_starter=family.is_starter,
            )
            for family in new
        ]
        with transaction.atomic():
            Cluster.with_staged.bulk_create(clusters)
            pairs = zip(clusters, new, strict=True)
            members = [(cluster.pk, ids[word]) for cluster, one in pairs for word in one.words]
            bulk.insert(Membership, ["cluster_id", "word_id"], members)
        staging.report.added["families"] += len(new)
