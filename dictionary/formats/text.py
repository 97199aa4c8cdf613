"""Plain text, laid out for reading and for grep."""

from collections.abc import Iterator
from typing import IO

from dictionary.formats.format import Format, Lexicon
from dictionary.formats.grammar import grammar_of
from dictionary.formats.markup import credit_lines, unstyled
from dictionary.formats.records import EntryRecord


def write(lexicon: Lexicon, file: IO[bytes]) -> None:
    heading = [f"{lexicon.title}, {lexicon.date}", *credit_lines(lexicon.sources())]
    file.write("".join(f"# {line}\n" for line in heading).encode())
    for entry in lexicon.entries():
        first, *rest = (" ".join(line.split()) for line in _lines(entry))
        file.write("".join([f"\n{first}\n", *(f"    {line}\n" for line in rest)]).encode())


def described(entry: EntryRecord) -> str:
    """Return the pronunciation and grammar, such as "/ktɪːp/ noun, masculine, root k-t-b"."""
    prefixes = {"root": "root ", "derived_form": "form "}
    grammar = [prefixes.get(name, "") + value for name, value in grammar_of(entry).items() if value]
    return f"{entry.ipa and f'/{entry.ipa}/'} {', '.join(grammar)}".strip()


def _lines(entry: EntryRecord) -> Iterator[str]:
    details = described(entry)
    yield f"{entry.headword} ({details})" if details else entry.headword
    for number, sense in enumerate(entry.senses, 1):
        yield f"{number}. {sense.gloss}"
        for example in sense.examples:
            yield "Example: " + " — ".join(filter(None, map(unstyled, example)))
    if entry.forms:
        yield "Forms: " + ", ".join(dict.fromkeys(form.text for form in entry.forms))
    if entry.source:
        yield f"Source: {entry.source}"


FORMAT = Format(label="Plain text", write=write, suffix=".txt")
