"""Put a list of words, affixes or families in the queue, for review before it is published."""

from collections.abc import Callable, Iterator
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from accounts.models import User
from lexicon.amendments.bulk_proposing import Counts, propose_affixes, propose_words
from lexicon.amendments.family_proposing import propose_families
from lexicon.errors import InputError
from lexicon.files import Source, Warn, read_affixes, read_families, read_word_list, source_name
from lexicon.jobs.models import Job
from lexicon.jobs.queue import start_job
from lexicon.jobs.running import RunningJob
from lexicon.models import Affix, Origin

MOST_ROWS = 20_000


def _words(source: Source, warn: Warn) -> list[Any]:
    return list(read_word_list(source, warn=warn))


def _affixes(source: Source, warn: Warn) -> list[Any]:
    found = read_affixes(source, warn=warn)
    sides = {Affix.Position.PREFIX: found.prefixes, Affix.Position.SUFFIX: found.suffixes}
    return [
        {"text": text, "position": position, "source": Affix.Source.CURATED}
        for position, texts in sides.items()
        for text in texts
    ]


def _families(source: Source, warn: Warn) -> list[Any]:
    found = read_families(source, warn=warn)
    return [
        {"headword": found.headwords.get(name) or words[0], "words": words}
        for name, words in found.members.items()
    ]


LIST_READERS = {"word": _words, "affix": _affixes, "cluster": _families}
_PROPOSERS: dict[str, Callable[..., Counts]] = {
    "word": propose_words,
    "affix": propose_affixes,
    "cluster": propose_families,
}


def propose_list(kind: str, source: Source, *, owner: User, warn: Warn) -> Job:
    """Read a whole file, then start the job that proposes its rows."""
    rows, name = LIST_READERS[kind](source, warn), source_name(source)
    if len(rows) > MOST_ROWS:
        cause = _("more than %(most)s rows to review. Use Imports, which publishes a file whole.")
        raise InputError(cause % {"most": MOST_ROWS}, name)
    label = _("Propose from %(file)s") % {"file": name}
    return start_job("lexicon.propose_list", label=label, owner=owner, kind=kind, rows=rows)


def propose_rows(job: RunningJob, *, kind: str, rows: list[Any]) -> dict[str, str]:
    def reported() -> Iterator[Any]:
        for number, row in enumerate(rows):
            job.progress(number / len(rows), gettext_noop("Sending"))
            yield row

    source = {"origin": Origin.IMPORT, "origin_id": job.row.pk, "author": job.row.owner}
    counts = _PROPOSERS[kind](reported(), **source)
    queue = reverse(f"admin:lexicon_{kind}amendment_changelist")
    return {"message": str(counts), "url": f"{queue}?origin={Origin.IMPORT}:{job.row.pk}"}
