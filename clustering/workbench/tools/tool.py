"""What a tool declares, so that its command and its page can be made from it."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from itertools import islice
from typing import Any, Protocol

from clustering.workbench.tools.editing import Group
from lexicon import plugins
from lexicon.files import Affixes, Source, Warn, read_lines, table_lines
from lexicon.marking import gettext_noop
from lexicon.progress import Progress

_LINES_BETWEEN_REPORTS = 500
_RESERVED = frozenset("encoding help output settings traceback verbosity version".split())


class Kind(Enum):
    """What a field holds, and so how it is asked for."""

    TEXT = auto()  # str
    WORDS = auto()  # list[str], typed with spaces between them
    LINES = auto()  # list[str], a repeated flag or a text area
    INTEGER = auto()  # int
    NUMBER = auto()  # float
    SWITCH = auto()  # bool
    CHOICE = auto()  # str, one of the field's choices
    FILE = auto()  # Source or None
    WEIGHTS = auto()  # like FILE, and a page also offers the user's saved matrices
    TEXTS = auto()  # list[Source]; a page also takes pasted text or a corpus


FILE_KINDS = (Kind.FILE, Kind.WEIGHTS, Kind.TEXTS)


@dataclass(frozen=True, slots=True)
class Field:
    """One input. On the command line it is ``--name``, unless it is positional."""

    name: str
    kind: Kind
    label: str
    help: str = ""
    default: Any = None
    required: bool = False
    positional: bool = False
    choices: Mapping[str, str] = field(default_factory=dict)
    minimum: float = 0
    maximum: float = 1e9

    @property
    def initial(self) -> Any:
        """Return the value that the tool gets when the user gives none."""
        if self.default is not None:
            return self.default
        if self.kind in (Kind.WORDS, Kind.LINES, Kind.TEXTS):
            return []
        return {Kind.TEXT: "", Kind.SWITCH: False}.get(self.kind)


class Lexicon(Protocol):
    """What the site knows. A command opens the database only if its tool asks something here."""

    def affixes(self) -> Affixes:
        """Return the Affix table."""

    def listed(self, words: Collection[str]) -> set[str]:
        """Pick the spellings that the lexicon holds, with or without an entry."""

    def described(self, words: Collection[str]) -> set[str]:
        """Pick the spellings that are a headword or a form in the dictionary."""

    def attested(self, bases: Collection[str]) -> set[str]:
        """Pick the roots that an entry or published family names, or that a verb shows."""

    def families(self, word: str) -> list[dict[str, Any]]:
        """Return a word's likeliest published families: headword, words, url and is_member."""

    def propose_families(self, groups: Sequence[Group], *, email: str) -> str:
        """Post families as amendments by one account, and say what came of it."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Context:
    """What a tool is given beside its fields."""

    lexicon: Lexicon
    warn: Warn
    progress: Progress
    encoding: str | None = None

    @property
    def reading(self) -> dict[str, Any]:
        """Return the options that every reader in ``lexicon.files`` takes."""
        return {"encoding": self.encoding, "warn": self.warn}

    def lines(self, sources: Sequence[Source]) -> Iterator[str]:
        """Stream the running text of several sources."""
        for done, source in enumerate(sources):
            lines = read_lines(source, **self.reading)
            while batch := list(islice(lines, _LINES_BETWEEN_REPORTS)):
                self.progress((done + _share_read(source)) / len(sources), gettext_noop("Reading"))
                yield from batch
            yield ""  # A hyphen at the end of one file must not join it to the next.


def _share_read(source: Any) -> float:
    """Only an upload knows its size."""
    size = getattr(source, "size", 0)
    return source.tell() / size if size else 0


@dataclass(frozen=True, slots=True)
class Report:
    """A tool's result: a table, whose rows are read once.

    A command prints it as TSV, or prints ``drawing`` if there is one, or only the cells if it is
    ``bare``. ``details`` gives JSON for the tool's own template, after the rows have been read.
    A command prints ``note`` to standard error.
    """

    header: Sequence[str]
    rows: Iterable[Sequence[object]]
    details: Callable[[], Mapping[str, Any]] = dict
    drawing: str = ""
    bare: bool = False
    note: str = ""

    def lines(self) -> Iterator[str]:
        """Yield the table as tab-separated text."""
        lines = table_lines(self.header, self.rows, separator="\t")
        if self.bare:
            next(lines)
        return lines


@dataclass(frozen=True, slots=True, kw_only=True)
class Tool:
    """Register one as an entry point in the group ``nisel.tools``.

    ``run`` is called with a ``Context``, then each field as a keyword. A ``quick`` tool answers
    small inputs within the request; any other always runs as a job.
    """

    title: str
    description: str
    fields: tuple[Field, ...]
    run: Callable[..., Report]
    has_page: bool = True
    quick: bool = False

    def __post_init__(self) -> None:
        if taken := _RESERVED.intersection(field.name for field in self.fields):
            raise ValueError(f"a field cannot be called {min(taken)}, which every command has")


def get_tool(name: str) -> Tool:
    return plugins.load(plugins.TOOLS, name)


def all_tools() -> dict[str, Tool]:
    """Return the working tools by name, Nisel's own first."""
    return plugins.load_all(plugins.TOOLS)


FILES = Field(
    "files",
    Kind.TEXTS,
    gettext_noop("Text"),
    gettext_noop("Plain text, HTML, PDF, Word, CoNLL-U or vertical text, packed or not."),
    required=True,
    positional=True,
)
