"""The work of a run. It is safe to repeat, and holds no write lock for long."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict, replace
from typing import Any

from django.db import transaction
from django.utils import timezone

from clustering import array_cache
from clustering.affix_labels import label_affixes
from clustering.algorithms.counts import COUNTS_VERSION, Counts
from clustering.algorithms.families import Family, Result
from clustering.algorithms.options import DEFAULT_MIN_COUNT, Options
from clustering.algorithms.pipeline import find_families, method_for, vectors_key
from clustering.algorithms.stages import StageLog
from clustering.algorithms.vectors import Vectors, build_vectors
from clustering.algorithms.vocabulary import Vocabulary, select_vocabulary
from clustering.corpora import corpus_word_list
from clustering.known import settled_families, table_affixes
from clustering.models import Proposal, Run
from clustering.proposals import as_proposal
from clustering.run_settings import RunSettings
from clustering.sharding import count_in_shards
from lexicon.jobs.running import JobStopped, RunningJob
from lexicon.marking import gettext_noop
from lexicon.models import Affix
from lexicon.progress import part_of

PROPOSALS_AT_ONCE = 500
MOST_WARNINGS = 20


def perform_run(job: RunningJob, run: Run) -> None:
    settings = RunSettings.from_stored(run.parameters)
    options = _options(run.method, settings)
    before, after = StageLog(job.progress), StageLog(part_of(job.progress, 0.85, 1))
    counts, warnings = _counts(job, run, before)
    with before.stage(gettext_noop("Choosing words"), until=0.45):
        vocabulary = select_vocabulary(counts, options)
    vectors = _vectors(run, counts, vocabulary, options, before)
    progress = part_of(job.progress, 0.6, 0.85)
    result = find_families(counts, vocabulary, vectors, options, progress=progress)
    labelling = None
    if settings.label_affixes:
        with after.stage(gettext_noop("Labelling affixes"), until=0.5) as stage:
            labelling = label_affixes(run, result.families, lambda share, _: stage.advance(share))
    _save_proposals(job, run, result.families, after)
    with job.finishing() as outcome:
        if labelling:
            labelling.save()
        Run.objects.filter(pk=run.pk).update(
            finished_at=timezone.now(),
            stages=[asdict(stage) for stage in (*before.stages, *result.stages, *after.stages)],
            summary=_summary(result, options, warnings, run.corpus.is_word_list),
        )
        outcome["url"] = run.get_absolute_url()


def _options(method: str, settings: RunSettings) -> Options:
    options = settings.options(method)
    if settings.use_known:
        options = replace(options, known=settled_families())
    if settings.use_affix_table:
        prefixes, suffixes = map(table_affixes, (Affix.Position.PREFIX, Affix.Position.SUFFIX))
        if prefixes or suffixes:
            options = replace(options, prefixes=prefixes, suffixes=suffixes)
    return options


def _counts(job: RunningJob, run: Run, log: StageLog) -> tuple[Counts, list[str]]:
    corpus = run.corpus
    warnings: list[str] = []
    if corpus.is_word_list:
        with log.stage(gettext_noop("Reading"), until=0.4):
            return Counts.of_word_list(corpus_word_list(corpus, warn=warnings.append)), warnings
    key = f"counts-{COUNTS_VERSION}"
    if corpus.cached_arrays.filter(key=key).exists():
        with log.stage(gettext_noop("Reusing counts"), until=0):
            kept = array_cache.recall(corpus, key, Counts)
        if kept:
            return kept
        log.stages.pop()
    counts = count_in_shards(job, run, log, warnings.append)
    array_cache.keep(corpus, key, counts, warnings[:MOST_WARNINGS])
    return counts, warnings


def _vectors(
    run: Run, counts: Counts, vocabulary: Vocabulary, options: Options, log: StageLog
) -> Vectors | None:
    if counts.is_word_list or not method_for(options).uses_vectors:
        return None
    key = f"vectors-{vectors_key(vocabulary, options)}"
    if run.corpus.cached_arrays.filter(key=key).exists():
        with log.stage(gettext_noop("Reusing vectors"), until=0.45):
            kept = array_cache.recall(run.corpus, key, Vectors)
        if kept:
            return kept[0]
        log.stages.pop()
    with log.stage(gettext_noop("Building vectors"), until=0.6):
        quick = method_for(options).quick_vectors
        if vectors := build_vectors(counts, vocabulary, seed=options.seed, quick=quick):
            array_cache.keep(run.corpus, key, vectors)
    return vectors


def _save_proposals(job: RunningJob, run: Run, families: Sequence[Family], log: StageLog) -> None:
    with log.stage(gettext_noop("Saving"), until=1) as stage:
        while left := list(run.proposals.values_list("pk", flat=True)[:PROPOSALS_AT_ONCE]):
            with _while_claimed(job):
                Proposal.objects.filter(pk__in=left).delete()
        for start in range(0, len(families), PROPOSALS_AT_ONCE):
            stage.advance(start / len(families))
            rows = [as_proposal(run, each) for each in families[start : start + PROPOSALS_AT_ONCE]]
            with _while_claimed(job):
                Proposal.objects.bulk_create(rows)


@contextmanager
def _while_claimed(job: RunningJob) -> Iterator[None]:
    """Write only while holding the job, so that a worker given up for dead adds nothing."""
    with transaction.atomic():
        if not job.claim.select_for_update().values_list("pk").first():
            raise JobStopped
        yield


def _summary(
    result: Result, options: Options, warnings: list[str], is_word_list: bool
) -> dict[str, Any]:
    return {
        "tokens": result.tokens,
        "words": result.words,
        "families": sum(len(family.members) > 1 for family in result.families),
        "removed": list(result.removed.items()),
        "min_count": options.min_count or (1 if is_word_list else DEFAULT_MIN_COUNT),
        "known": len(options.known),
        "affixes": len(options.prefixes or ()) + len(options.suffixes or ()),
        "method_parameters": method_for(options).settings(options),
        "warnings": [*warnings[:MOST_WARNINGS], *result.warnings],
    }
