"""A table with an entry a row: CSV, TSV or Excel in, and CSV for Excel out."""

import re
from collections.abc import Callable, Iterator
from typing import IO

from dictionary.formats.format import Format, Lexicon, Reading, Sample
from dictionary.formats.grammar import grammar_of, set_grammar, warning_once
from dictionary.formats.records import (
    EntryRecord,
    Example,
    FormRecord,
    Record,
    SenseRecord,
    Skipped,
    SourceRecord,
)
from lexicon.errors import InputError
from lexicon.files import Member, Row, table_lines
from lexicon.files.tables import Columns, column_name, table_of

EXPORTED = (
    "headword part_of_speech glosses examples forms gender number origin tense traits root "
    "derived_form ipa source source_name licence slug"
).split()
COLUMNS = (*EXPORTED, "id")
_HEADINGS = {
    "headword": "word lemma entry lexeme maltese malti kelma",
    "part_of_speech": "pos word_class category kategorija",
    "glosses": "gloss meaning meanings definition definitions english translation tifsira ingliż",
    "examples": "example eżempju eżempji",
    "forms": "form inflections inflected_forms forom",
    "gender": "ġens",
    "origin": "etymology nisel",
    "root": "radicals għerq",
    "ipa": "pronunciation phonetic",
    "licence": "license",
}
_ALIASES = {alias: column for column, names in _HEADINGS.items() for alias in names.split()}

# A bar or a line break parts the items of a cell. A backslash takes the meaning from any sign.
_ITEM = re.compile(r"(?:\\.?|[^\\|\n])+", re.DOTALL)
_ESCAPED = re.compile(r"\\([\\|=\[\],;n])")
_BARE_FORM = re.compile(r"(?:\\.?|\[[^\[\]]*\]|[^\\,;])+")
_FORM = re.compile(r"(.*?)(?<!\\)\[([^\[\]]*)\]", re.DOTALL)
_EXAMPLE = re.compile(r"(?:(\d{1,4}):\s)?((?:\\.?|[^\\=])*)=?(.*)", re.DOTALL)
_GENERATED, _UNASSIGNED = "generated", "unassigned"


def recognise(sample: Sample) -> float:
    columns = _columns(sample.reading)
    headers = [set(columns.names(row)) for row in sample.rows[:20]]
    known = [len(names & {*COLUMNS}) for names in headers if "headword" in names]
    if max(known, default=0) > 1 or (known and sample.reading.columns):
        return 0.8
    # A lone "word" heads a word list, and beside unknown columns it may be any table.
    lone = ([column_name(cell) for cell in row if cell] for row in sample.rows[:2])
    return 0.4 if any(names in (["headword"], ["lemma"]) for names in lone) else 0


def _columns(reading: Reading) -> Columns:
    chosen = {column_name(heading): column_name(name) for heading, name in reading.columns.items()}
    if unknown := set(chosen.values()) - {*COLUMNS}:
        raise InputError(f"there is no column {min(unknown)!r}; choose from {', '.join(COLUMNS)}")
    aliases = {alias: name for alias, name in _ALIASES.items() if name not in chosen.values()}
    return Columns(COLUMNS[:1], COLUMNS[1:], aliases | chosen)


def read(member: Member, reading: Reading) -> Iterator[Record]:
    unknown = warning_once(reading.warn, member.name)
    sources: set[str] = set()
    for index, row in enumerate(
        table_of(member, _columns(reading), reading.encoding, reading.warn)
    ):
        if index == 0 and (unread := [name for name in row.cells if name and name not in COLUMNS]):
            reading.warn(f"{member.name}: not read: the column {', '.join(unread)} (see --column)")
        if not row["headword"]:
            yield Skipped("a row with no headword", f"line {row.line}")
            continue
        if row["source"] and row["source"] not in sources:
            sources.add(row["source"])
            name = row["source_name"] or row["source"]
            yield SourceRecord(row["source"], name, licence=row["licence"])
        yield _entry(row, unknown)


def _entry(row: Row, unknown: Callable[[str, str], None]) -> EntryRecord:
    entry = EntryRecord(
        row["headword"],
        senses=[SenseRecord(_unescaped(item)) for item in _items(row["glosses"])],
        forms=[_form(text) for item in _items(row["forms"]) for text in _BARE_FORM.findall(item)],
        ipa=row["ipa"],
        source=row["source"] or ("" if row["slug"] else None),
        external_id=row["id"],
        slug=row["slug"],
    )
    set_grammar(entry, row.cells, unknown)
    for found in filter(None, map(_EXAMPLE.fullmatch, _items(row["examples"]))):
        number = int(found[1] or 1)
        if not 1 <= number <= len(entry.senses):
            raise row.error(f"an example is for meaning {number}, which the row does not have")
        example = Example(_unescaped(found[2]), _unescaped(found[3]))
        entry.senses[number - 1].examples.append(example)
    return entry


def _items(cell: str) -> list[str]:
    return [item.strip() for item in _ITEM.findall(cell) if item.strip()]


def _unescaped(text: str) -> str:
    return _ESCAPED.sub(lambda sign: "\n" if sign[1] == "n" else sign[1], text.strip())


def _escaped(text: str, signs: str = "") -> str:
    return re.sub(f"[{re.escape(signs)}\\\\|]", r"\\\g<0>", text).replace("\n", "\\n")


def _form(item: str) -> FormRecord:
    if not (found := _FORM.fullmatch(item.strip())):
        return FormRecord(_unescaped(item))
    tags = [tag.strip() for tag in found[2].split(";")]
    features = ";".join(tag for tag in tags if tag and tag not in (_GENERATED, _UNASSIGNED))
    return FormRecord(_unescaped(found[1]), features, _GENERATED in tags, _UNASSIGNED in tags)


def _form_text(form: FormRecord) -> str:
    tags = [form.features, _GENERATED * form.is_generated, _UNASSIGNED * form.is_unassigned]
    text = form.text if form.text.isalpha() else _escaped(form.text, "[],;")
    return f"{text} [{';'.join(filter(None, tags))}]" if any(tags) else text


def write(lexicon: Lexicon, file: IO[bytes]) -> None:
    sources = {source.slug: source for source in lexicon.sources()}
    rows = (_cells(entry, sources.get(entry.source or "")) for entry in lexicon.entries())
    lines = table_lines(EXPORTED, ([row[column] for column in EXPORTED] for row in rows))
    file.writelines(line.encode() for line in lines)


def _cells(entry: EntryRecord, source: SourceRecord | None) -> dict[str, str]:
    examples = (
        f"{number}: " + " = ".join(_escaped(text, "=") for text in example if text)
        for number, sense in enumerate(entry.senses, 1)
        for example in sense.examples
    )
    return {
        **grammar_of(entry),
        "headword": entry.headword,
        "glosses": " | ".join(_escaped(sense.gloss) for sense in entry.senses),
        "examples": " | ".join(examples),
        "forms": " | ".join(map(_form_text, entry.forms)),
        "ipa": entry.ipa,
        "source": source.slug if source else "",
        "source_name": source.name if source else "",
        "licence": source.licence if source else "",
        "slug": entry.slug,
    }


FORMAT = Format(label="CSV or Excel", recognise=recognise, read=read, write=write, suffix=".csv")
