"""Dictionary file formats. Readers turn files into records, and writers do the reverse.

A format is a ``Format`` that a ``nisel.formats`` entry point names. No Django.
"""

from dictionary.formats.format import Format, Lexicon, Reading, Sample
from dictionary.formats.records import (
    AffixRecord,
    Audio,
    EntryRecord,
    Example,
    FamilyRecord,
    FormRecord,
    LooseForm,
    Pronunciation,
    Record,
    RootRecord,
    SenseRecord,
    Skipped,
    SourceRecord,
    WordRecord,
)

__all__ = [
    "AffixRecord",
    "Audio",
    "EntryRecord",
    "Example",
    "FamilyRecord",
    "FormRecord",
    "Format",
    "Lexicon",
    "LooseForm",
    "Pronunciation",
    "Reading",
    "Record",
    "RootRecord",
    "Sample",
    "SenseRecord",
    "Skipped",
    "SourceRecord",
    "WordRecord",
]
