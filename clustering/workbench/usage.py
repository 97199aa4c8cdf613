"""Frequency and examples for entry pages, from an index of each public corpus."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice, zip_longest

from django.db import transaction
from django.db.models import Q
from django.utils.translation import gettext as _

from clustering.models import Corpus
from clustering.workbench.inputs import corpus_files
from clustering.workbench.models import Usage, UsageIndex
from clustering.workbench.site_lexicon import SiteLexicon
from clustering.workbench.tools.concordance import Occurrence
from clustering.workbench.tools.examples import word_uses
from clustering.workbench.tools.tool import Context, gettext_noop
from lexicon.files import limits
from lexicon.jobs.models import Job
from lexicon.jobs.queue import start_job
from lexicon.maltese import normalise_word
from lexicon.progress import Progress, part_of, silent

SHOWN_EXAMPLES = 5
_ROWS_AT_ONCE = 2_000


@dataclass(frozen=True, slots=True)
class Summary:
    count: int
    tokens: int
    examples: list[tuple[Occurrence, Corpus]]

    @property
    def per_million(self) -> float:
        return 1e6 * self.count / self.tokens


def usage_of(spellings: Sequence[str]) -> Summary | None:
    """Sum up a word and its forms over the public corpora. Examples of the first come first."""
    indexes = {}
    for corpus in Corpus.objects.filter(is_public=True).select_related("usage_index"):
        index = getattr(corpus, "usage_index", None)
        if index is None:
            request_index(corpus)
        elif index.tokens:
            indexes[index.pk] = index
    # Model-written starter text is evidence of nothing, so it gives way to any real corpus.
    real = {pk: index for pk, index in indexes.items() if not index.corpus.is_starter}
    indexes = real or indexes
    wanted = [normalise_word(spelling).lower() for spelling in spellings]
    rows = list(Usage.objects.filter(word__in=wanted, index__in=list(indexes)))
    if not rows:
        return None
    rows.sort(key=lambda row: (row.word != wanted[0], -row.count))
    quoted = (
        [(Occurrence(*example), indexes[row.index_id].corpus) for example in row.examples]
        for row in rows
    )
    in_turn = filter(None, chain.from_iterable(zip_longest(*quoted)))
    distinct = {str(found): (found, corpus) for found, corpus in in_turn}
    examples = sorted(distinct.values(), key=lambda pair: not pair[0].is_sentence)
    tokens = sum(index.tokens or 0 for index in indexes.values())
    return Summary(sum(row.count for row in rows), tokens, examples[:SHOWN_EXAMPLES])


def request_index(corpus: Corpus, *, retry: bool = False) -> None:
    """Start indexing a corpus that has no index or, with ``retry``, whose indexing failed."""
    with transaction.atomic():
        index, created = UsageIndex.objects.get_or_create(corpus=corpus)
        stalled = UsageIndex.objects.filter(~Q(job__state__in=Job.ACTIVE), pk=index.pk, tokens=None)
        if created or (retry and stalled.exists()):
            label = _("Index %(corpus)s for entry pages") % {"corpus": corpus}
            index.job = start_job("workbench.index", label=label, corpus=corpus.pk)
            index.save(update_fields=["job"])


def build_index(corpus: Corpus, progress: Progress = silent) -> None:
    """Index a corpus in short transactions. Entry pages use the index once it is complete."""
    index, _created = UsageIndex.objects.get_or_create(corpus=corpus)
    if index.tokens is not None:
        return
    index.words.all().delete()
    context = Context(
        lexicon=SiteLexicon(), warn=lambda message: None, progress=part_of(progress, 0, 0.8)
    )
    uses = [] if corpus.is_word_list else list(word_uses(context.lines(corpus_files(corpus))))
    rows: Iterator[Usage] = (
        Usage(
            index=index,
            word=use.word,
            count=use.count,
            examples=[[found.before, found.word, found.after] for found in use.examples],
        )
        for use in uses
        if len(use.word) <= limits.WORD_CHARACTERS
    )
    for done in range(0, len(uses), _ROWS_AT_ONCE):
        progress(0.8 + 0.2 * done / len(uses), gettext_noop("Saving"))
        Usage.objects.bulk_create(islice(rows, _ROWS_AT_ONCE), ignore_conflicts=True)
    UsageIndex.objects.filter(pk=index.pk).update(tokens=sum(use.count for use in uses))
