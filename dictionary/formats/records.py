"""What a reader yields and a writer is given. An empty value means that the file does not say."""

from dataclasses import dataclass, field
from typing import NamedTuple


@dataclass(frozen=True, slots=True)
class SourceRecord:
    """Whom to credit. Other records name a source by its slug."""

    slug: str
    name: str
    url: str = ""
    licence: str = ""
    credit: str = ""


class Example(NamedTuple):
    text: str
    translation: str = ""


@dataclass(slots=True)
class SenseRecord:
    gloss: str
    examples: list[Example] = field(default_factory=list)


class FormRecord(NamedTuple):
    """An inflected form. ``features`` are UniMorph tags, such as ``V;PFV;3;SG;MASC``."""

    text: str
    features: str = ""
    is_generated: bool = False
    is_unassigned: bool = False


class Audio(NamedTuple):
    suffix: str
    content: bytes


@dataclass(slots=True)
class EntryRecord:
    """One headword as one part of speech. The grammar takes the values of the Entry model."""

    headword: str
    part_of_speech: str = ""
    senses: list[SenseRecord] = field(default_factory=list)
    forms: list[FormRecord] = field(default_factory=list)
    number: str = ""
    origin: str = ""
    gender: str = ""
    tense: str = ""
    traits: list[str] = field(default_factory=list)
    root: str = ""
    root_variant: int = 0
    derived_form: int | None = None
    ipa: str = ""
    audio: Audio | None = None
    # None stands for the file's own source, and "" for none at all.
    source: str | None = None
    # The source's own id for the entry. Without one, the headword and part of speech serve.
    external_id: str = ""
    # The rest is known only to files that Nisel wrote.
    slug: str = ""
    moderated_fields: list[str] = field(default_factory=list)
    is_starter: bool = False
    updated_at: str = ""


class LooseForm(NamedTuple):
    """A form that comes apart from its entry, which it names by ``external_id``."""

    external_id: str
    form: FormRecord


class WordRecord(NamedTuple):
    """A spelling that needs no entry. A frequency of 0 is an unknown one."""

    text: str
    frequency: int = 0
    is_starter: bool = False


class Pronunciation(NamedTuple):
    """IPA for the entries with this headword that have none."""

    headword: str
    ipa: str


@dataclass(slots=True)
class RootRecord:
    radicals: str
    variant: int = 0
    gloss: str = ""
    source: str | None = None


@dataclass(slots=True)
class AffixRecord:
    """``position`` is prefix or suffix, and ``source`` is curated or discovered."""

    text: str
    position: str
    source: str = "curated"
    meaning: str = ""


@dataclass(slots=True)
class FamilyRecord:
    headword: str
    words: list[str]
    type: str = ""
    root: str = ""
    stem: str = ""
    is_starter: bool = False


class Skipped(NamedTuple):
    """Something that cannot be imported. Reasons are counted, so details go in ``example``."""

    reason: str
    example: str = ""


Record = (
    SourceRecord
    | EntryRecord
    | LooseForm
    | WordRecord
    | Pronunciation
    | RootRecord
    | AffixRecord
    | FamilyRecord
    | Skipped
)
