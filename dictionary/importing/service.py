"""The steps of an import, in order."""

import gc
import sqlite3
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, ExitStack, closing, contextmanager
from dataclasses import dataclass, field
from typing import Any

from django.db import IntegrityError, transaction
from django.utils.translation import gettext_noop

from dictionary.formats import Reading, Record
from dictionary.formats.detection import read_files
from dictionary.importing import bulk
from dictionary.importing.downloading import download, is_url
from dictionary.importing.entries import stage_entries, stage_pronunciations
from dictionary.importing.forms import stage_forms
from dictionary.importing.publishing import publish
from dictionary.importing.report import Report
from dictionary.importing.sources import (
    STARTER_SOURCE,
    UNNAMED,
    Credit,
    source_of_unnamed,
    stage_sources,
)
from dictionary.importing.spool import Spool
from dictionary.importing.staging import Staging, staged_batch
from dictionary.importing.words import stage_families, stage_words
from lexicon import files
from lexicon.errors import InputError
from lexicon.progress import Progress, part_of, silent

Correct = Callable[[Iterator[Record]], Iterator[Record]]


@dataclass(frozen=True, slots=True)
class Options:
    format: str | None = None
    reading: Reading = field(default_factory=Reading)
    credit: Credit = field(default_factory=Credit)
    starter: bool = False


def import_dictionary(
    source: files.Source,
    *,
    format: str | None = None,
    encoding: str | None = None,
    columns: Mapping[str, str] | None = None,
    credit: Credit | None = None,
    starter: bool = False,
    progress: Progress = silent,
    warn: files.Warn = files.to_standard_error,
) -> Report:
    """Import a file, archive, folder or web address. It becomes visible whole or not at all.

    ``starter`` marks the rows as starter data, which a later import of the same word replaces.
    """
    options = Options(format, Reading(encoding, warn, columns or {}), credit or Credit(), starter)
    with ExitStack() as stack:
        if is_url(source):
            fetching = download(str(source), public_only=False, progress=part_of(progress, 0, 0.1))
            source = stack.enter_context(fetching)
        spool = stack.enter_context(spooled(source, options, part_of(progress, 0.1, 0.2)))
        return commit(spool, files.source_name(source), part_of(progress, 0.2, 1))


@contextmanager
def spooled(
    source: files.Source, options: Options, progress: Progress, correct: Correct = iter
) -> Iterator[Spool]:
    """Read and check a whole source, without changing the site."""
    name = files.source_name(source)
    with (
        closing(Spool(Report(), starter=options.starter)) as spool,
        _scratch_errors(),
        _rare_collections(),
    ):
        for kind, _, records in read_files(source, options.format, options.reading):
            if kind.label not in spool.report.formats:
                spool.report.formats.append(kind.label)
            known = STARTER_SOURCE if options.starter else kind.source
            if known:
                known = options.credit.over(known)
                spool.sources.setdefault(known.slug, known)
            spool.fill(correct(records), known.slug if known else UNNAMED, progress)
        if UNNAMED in spool.cited or (options.credit.name and not spool.sources):
            spool.name_source(UNNAMED, options.credit.over(source_of_unnamed(spool, name)))
        if spool.is_empty() and not spool.report.skipped:
            raise InputError("holds nothing to import", name)
        yield spool


def commit(
    spool: Spool,
    name: str,
    progress: Progress,
    finishing: Callable[[], AbstractContextManager[Any]] = transaction.atomic,
) -> Report:
    """Stage and publish. ``finishing`` is the transaction in which the import becomes visible."""
    try:
        with staged_batch(name, progress) as batch:
            staging = Staging(batch, spool, spool.report)
            weights = [spool.size("words"), 10 * spool.size("entries"), 2 * spool.size("forms")]
            first, second = (sum(weights[:end]) / (sum(weights) + 1) for end in (1, 2))
            stage_sources(staging)
            stage_words(staging, part_of(progress, 0, first))
            stage_entries(staging, part_of(progress, first, second))
            stage_forms(staging, part_of(progress, second, 1))
            stage_pronunciations(staging)
            stage_families(staging)
            progress(1, gettext_noop("Publishing"))
            with finishing():
                publish(staging)
        bulk.refresh_statistics(spool.report.added.total())
    except IntegrityError as error:
        cause = "the lexicon was edited in a way that clashes, so nothing was imported; try again"
        raise InputError(cause, name) from error
    return spool.report


@contextmanager
def _rare_collections() -> Iterator[None]:
    """Millions of short-lived rows hold no cycles, yet collecting them took a third of the time."""
    thresholds = gc.get_threshold()
    gc.set_threshold(200_000, *thresholds[1:])
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)


@contextmanager
def _scratch_errors() -> Iterator[None]:
    try:
        yield
    except sqlite3.OperationalError as error:
        raise OSError(f"the temporary folder failed: {error}") from error
