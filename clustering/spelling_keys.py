"""File the words of published families under their roots and stems, as they are needed."""

import re
from collections.abc import Sequence

from django.core.cache import cache
from django.db.models import Exists, Max, OuterRef
from django.utils.translation import gettext as _
from rapidfuzz import process
from rapidfuzz.distance import LCSseq

from clustering.algorithms.placing import KEYS_VERSION, word_keys
from clustering.models import SpellingKey
from lexicon.chunks import chunks
from lexicon.jobs.models import Job
from lexicon.jobs.queue import start_job
from lexicon.maltese import fold
from lexicon.marking import gettext_noop
from lexicon.models import Membership, Revision, Word
from lexicon.progress import Progress, silent

FILING_HANDLER = "clustering.file_spellings"
MOST_FILED_WHILE_WAITING = 200
_ALL_FILED = "clustering.all_filed"
_WEAK_LETTERS = re.compile(r"[aeioujw]|(.)(?=\1)")


def catch_up_for(word: str) -> None:
    """File what is new. After a large change, file words like this one, and queue the rest."""
    if cache.get(_ALL_FILED) == (state := _state()):
        return
    unfiled = unfiled_spellings()
    if not unfiled:
        cache.set(_ALL_FILED, state, 3600)
    elif len(unfiled) > MOST_FILED_WHILE_WAITING:
        if not Job.objects.filter(handler=FILING_HANDLER, state__in=Job.ACTIVE).exists():
            start_job(FILING_HANDLER, label=_("Index the word families"))
        nearest = process.extract(
            word,
            unfiled,
            scorer=LCSseq.normalized_similarity,
            processor=lambda text: _WEAK_LETTERS.sub("", fold(text)),
            limit=MOST_FILED_WHILE_WAITING,
        )
        unfiled = [match[0] for match in nearest]
    file_spellings(unfiled)


def unfiled_spellings() -> list[str]:
    filed = SpellingKey.objects.filter(text=OuterRef("text"), version=KEYS_VERSION)
    members = Word.with_staged.filter(pk__in=Membership.objects.values("word"))
    return list(members.filter(~Exists(filed)).values_list("text", flat=True))


def file_spellings(texts: Sequence[str], progress: Progress = silent) -> None:
    for number, chunk in enumerate(chunks(texts, MOST_FILED_WHILE_WAITING)):
        progress(number * MOST_FILED_WHILE_WAITING / len(texts), gettext_noop("Indexing"))
        rows = [
            SpellingKey(text=text, key=key, version=KEYS_VERSION)
            for text in chunk
            for key in word_keys(text) or [""]
        ]
        SpellingKey.objects.bulk_create(rows, ignore_conflicts=True)


def _state() -> tuple[int | None, ...]:
    """Change whenever a word joins a family or is respelt, at the cost of a few index look-ups."""
    tables = Membership.objects, Revision.objects, SpellingKey.objects
    newest = (table.aggregate(pk=Max("pk"))["pk"] for table in tables)
    return KEYS_VERSION, Membership.objects.count(), *newest
