"""Turn what a result remembers of its inputs into sources that a tool can read."""

from collections.abc import Iterator
from contextlib import ExitStack
from typing import IO, Any

from django.db.models import QuerySet
from django.db.models.fields.files import FieldFile
from django.utils.translation import gettext as _

from accounts.models import User
from clustering.models import Corpus
from clustering.workbench.models import Result, SavedMatrix
from clustering.workbench.tools.tool import FILE_KINDS, Kind, Tool
from lexicon.errors import InputError
from lexicon.files import Source, named_file, table_lines


class StoredFile:
    """A stored file under its user's name for it. It is open only while it is being read."""

    def __init__(self, name: str, stored: FieldFile) -> None:
        self.name = name
        self._stored = stored
        self._file: IO[bytes] | None = None
        self._position = 0
        self.size = 0

    def read(self, size: int = -1, /) -> bytes:
        if self._file is None:
            try:
                self._file = self._stored.storage.open(self._stored.name or "")
            except FileNotFoundError as error:
                raise InputError(_("the stored file is gone"), self.name) from error
            self.size = self._stored.size
        block = b"" if self._file.closed else self._file.read(size)
        self._position += len(block)
        if not block:
            self.close()
        return block

    def tell(self) -> int:
        return self._position

    def close(self) -> None:
        if self._file:
            self._file.close()


def corpora_for(user: User) -> QuerySet[Corpus]:
    texts = Corpus.objects.filter(is_word_list=False).order_by("name")
    return texts if user.is_moderator else texts.filter(is_public=True)


def corpus_files(corpus: Corpus) -> list[StoredFile]:
    return [StoredFile(each.name, each.file) for each in corpus.files.order_by("pk")]


def tool_arguments(tool: Tool, result: Result, stack: ExitStack) -> dict[str, Any]:
    """Return the keywords for ``tool.run``. ``stack`` closes the files."""
    values = {}
    for field in tool.fields:
        value = result.arguments.get(field.name, field.initial)
        if field.kind in FILE_KINDS:
            sources = [source for each in value or () for source in _sources(each, result)]
            for source in sources:
                if isinstance(source, StoredFile):
                    stack.callback(source.close)
            value = sources if field.kind is Kind.TEXTS else next(iter(sources), None)
        values[field.name] = value
    return values


def _sources(reference: dict[str, Any], result: Result) -> Iterator[Source]:
    match reference:
        case {"text": text}:
            yield named_file(_("pasted text"), text)
        case {"upload": pk} if upload := result.uploads.filter(pk=pk).first():
            yield StoredFile(upload.name, upload.file)
        case {"corpus": pk} if corpus := corpora_for(result.owner).filter(pk=pk).first():
            yield from corpus_files(corpus)
        case {"matrix": pk} if saved := SavedMatrix.objects.filter(pk=pk).first():
            yield named_file(saved.name, "".join(table_lines(saved.table[0], saved.table[1:])))
        case _:
            raise InputError(_("one of the inputs is no longer available"))
