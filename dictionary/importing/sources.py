"""Decide whom a file's entries are credited to."""

from dataclasses import asdict, dataclass, replace
from pathlib import PurePosixPath

from dictionary.formats import SourceRecord
from dictionary.importing.checking import checked_source
from dictionary.importing.spool import Spool
from dictionary.importing.staging import Staging
from dictionary.models import Source

# Stands for the source of a file that names none, until the whole file has been read.
UNNAMED = "?"

STARTER_SOURCE = SourceRecord(
    "starter",
    "Starter data (model-written)",
    credit="Written by a language model, and not checked by a lexicographer.",
)


@dataclass(frozen=True, slots=True)
class Credit:
    """What the user says of a file's source. It prevails over what the format says."""

    name: str = ""
    url: str = ""
    licence: str = ""
    credit: str = ""

    def over(self, source: SourceRecord) -> SourceRecord:
        if self.name and self.name != source.name:
            known = Source.objects.filter(name=self.name).first()
            source = SourceRecord(known.slug if known else self.name.lower(), self.name)
        given = {name: value for name, value in asdict(self).items() if value}
        return checked_source(replace(source, **given))


def source_of_unnamed(spool: Spool, file_name: str) -> SourceRecord:
    """Return the source that these very entries had before, or one named after the file."""
    if spool.fingerprint and (
        known := Source.objects.filter(fingerprint=spool.fingerprint).first()
    ):
        return SourceRecord(known.slug, known.name)
    name = PurePosixPath(file_name).name.split(".")[0] or "Imported file"
    return SourceRecord(name.lower(), name)


def stage_sources(staging: Staging) -> None:
    """Add the sources that are new."""
    spool = staging.spool
    named = spool.cited - {"", UNNAMED}
    sources = {slug: SourceRecord(slug, slug) for slug in sorted(named)} | spool.sources
    for slug, source in sources.items():
        values = {**asdict(source), "batch": staging.batch}
        row, _ = Source.with_staged.get_or_create(slug=values.pop("slug"), defaults=values)
        staging.source_ids[slug] = row.pk
    for provisional, slug in spool.renamed.items():
        staging.source_ids[provisional] = staging.source_ids[slug]
