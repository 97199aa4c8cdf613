"""Store a corpus's files under their hashes, and read them back."""

import hashlib
import re
import tempfile
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from itertools import islice
from os import PathLike
from pathlib import Path, PurePosixPath

from django.core.files import File
from django.core.files.storage import default_storage
from django.db import transaction
from django.utils.translation import gettext as _

from clustering.models import Corpus, CorpusFile
from lexicon.errors import InputError
from lexicon.files import Source, Warn, read_lines, read_word_list, source_name
from lexicon.maltese import normalise_word
from lexicon.progress import Progress, silent

_LINES_CHECKED = 1000
_BLOCK = 1 << 20
_LINES_BETWEEN_REPORTS = 2000
# Readers tell some formats by their ending, so a stored file keeps it.
_ENDING = re.compile(r"(?:\.[a-z0-9]{1,8}){1,2}$")


def add_corpus(
    *,
    name: str,
    files: Iterable[Source],
    is_word_list: bool = False,
    is_public: bool = False,
    is_starter: bool = False,
) -> Corpus:
    """Store paths or named binary files as a corpus. A file given twice counts once.

    Nothing is stored unless the start of every file can be read.
    """
    with ExitStack() as stack:
        copies: dict[str, File] = {}
        for source in files:
            copy = File(stack.enter_context(tempfile.TemporaryFile()), _shown_name(source))
            digest = _copy(source, copy)
            _check_start(copy, is_word_list)
            copies.setdefault(digest, copy)
        if not copies:
            raise InputError(_("A corpus needs at least one file."))
        rows = [_store(digest, copy) for digest, copy in copies.items()]
    with transaction.atomic():
        corpus = Corpus.objects.create(
            name=(normalise_word(name) or _default_name(rows))[:200],
            is_word_list=is_word_list,
            is_public=is_public,
            is_starter=is_starter,
        )
        for row in rows:
            row.corpus = corpus
        CorpusFile.objects.bulk_create(rows)
    return corpus


def corpus_lines(corpus: Corpus, *, warn: Warn, progress: Progress = silent) -> Iterator[str]:
    """Stream a corpus's running text. Progress is the share of its stored bytes that are read."""
    rows = list(corpus.files.order_by("pk"))
    total, before = max(sum(row.size for row in rows), 1), 0
    for row in rows:
        with _open(row) as file:
            for number, line in enumerate(read_lines(file, warn=warn)):
                if number % _LINES_BETWEEN_REPORTS == 0:
                    progress((before + file.tell()) / total, "Reading")
                yield line
        before += row.size


def corpus_word_list(corpus: Corpus, *, warn: Warn) -> Counter[str]:
    words: Counter[str] = Counter()
    for row in corpus.files.order_by("pk"):
        with _open(row) as file:
            words.update(read_word_list(file, warn=warn))
    return words


def _default_name(rows: list[CorpusFile]) -> str:
    return rows[0].name + (f" +{len(rows) - 1}" if len(rows) > 1 else "")


def _open(row: CorpusFile) -> File:
    try:
        return File(default_storage.open(row.file.name), row.name)
    except FileNotFoundError:
        raise InputError(_("the stored file is missing; upload it again"), row.name) from None


def _shown_name(source: Source) -> str:
    return normalise_word(PurePosixPath(source_name(source)).name)[-255:]


def _copy(source: Source, copy: File) -> str:
    digest = hashlib.sha256()
    with ExitStack() as stack:
        if isinstance(source, str | PathLike):
            source = stack.enter_context(Path(source).open("rb"))
        elif hasattr(source, "seek"):
            source.seek(0)
        while block := source.read(_BLOCK):
            digest.update(block)
            copy.write(block)
    copy.flush()
    return digest.hexdigest()


def _check_start(copy: File, is_word_list: bool) -> None:
    """Refuse a picture or an empty file at once. The run reports faults further down."""
    if not copy.size:
        raise InputError(_("the file is empty"), copy.name)
    if not is_word_list:
        list(islice(read_lines(copy, warn=lambda message: None), _LINES_CHECKED))
    elif copy.size < _BLOCK:
        read_word_list(copy, warn=lambda message: None)


def _store(digest: str, copy: File) -> CorpusFile:
    ending = "".join(_ENDING.findall(str(copy.name).lower()))
    twins = CorpusFile.objects.filter(sha256=digest, file__endswith=ending)
    stored = twins.values_list("file", flat=True).first()
    if not stored or not default_storage.exists(stored):
        stored = default_storage.save(f"corpora/{digest}{ending}", copy)
    return CorpusFile(name=str(copy.name), file=stored, sha256=digest, size=copy.size)
