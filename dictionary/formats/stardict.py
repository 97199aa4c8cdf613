"""StarDict, for GoldenDict, KOReader and other readers. Any form finds its entry.

The indexes are sorted on disk, so that millions of forms need little memory.
"""

import sqlite3
import struct
import zipfile
from collections.abc import Iterable
from contextlib import closing
from html import escape
from itertools import groupby
from typing import IO

from dictionary.formats.format import Format, Lexicon
from dictionary.formats.markup import credit_lines, unstyled
from dictionary.formats.records import EntryRecord
from dictionary.formats.text import described
from lexicon.maltese import strip_letters

_LONGEST_KEY_BYTES = 255
# StarDict compares bytes, first with ASCII letters folded, as SQLite's NOCASE does.
_ORDER = "ORDER BY key COLLATE NOCASE, key"


def write(lexicon: Lexicon, file: IO[bytes]) -> None:
    with (
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive,
        closing(sqlite3.connect("")) as keys,
    ):
        keys.execute("CREATE TABLE articles (start INTEGER PRIMARY KEY, key, size, place)")
        keys.execute("CREATE TABLE synonyms (key, start)")
        with archive.open("nisel.dict", "w") as part:
            _write_articles(lexicon, part, keys)
        articles = keys.execute(f"SELECT key, start, size FROM articles {_ORDER}").fetchall()
        places = ((place, start) for place, (_, start, _) in enumerate(articles))
        keys.executemany("UPDATE articles SET place = ? WHERE start = ?", places)
        with archive.open("nisel.idx", "w") as part:
            _write_index(articles, part)
        synonyms = "SELECT synonyms.key AS key, place FROM synonyms JOIN articles USING (start)"
        with archive.open("nisel.syn", "w") as part:
            count = _write_index(keys.execute(f"SELECT * FROM ({synonyms}) {_ORDER}"), part)
        about = {
            "version": "3.0.0",
            "bookname": lexicon.title,
            "wordcount": len(articles),
            "synwordcount": count,
            "idxfilesize": archive.getinfo("nisel.idx").file_size,
            "sametypesequence": "h",
            "date": f"{lexicon.date:%Y.%m.%d}",
            "description": "<br>".join(map(escape, credit_lines(lexicon.sources()))),
        }
        lines = ["StarDict's dict ifo file", *(f"{name}={value}" for name, value in about.items())]
        archive.writestr("nisel.ifo", "\n".join(lines) + "\n")


def _write_articles(lexicon: Lexicon, part: IO[bytes], keys: sqlite3.Connection) -> None:
    start = 0
    for headword, group in groupby(lexicon.entries(), lambda entry: entry.headword):
        homographs = list(group)
        size = part.write("<hr>".join(map(_article, homographs)).encode())
        keys.execute("INSERT INTO articles VALUES (?, ?, ?, 0)", (start, _key(headword), size))
        forms = {form.text for entry in homographs for form in entry.forms}
        others = {*forms, strip_letters(headword)} - {headword}
        keys.executemany(
            "INSERT INTO synonyms VALUES (?, ?)", ((_key(one), start) for one in others)
        )
        start += size


def _key(text: str) -> str:
    return text.encode()[:_LONGEST_KEY_BYTES].decode(errors="ignore")


def _write_index(rows: Iterable[tuple[str, *tuple[int, ...]]], part: IO[bytes]) -> int:
    count = 0
    for key, *numbers in rows:
        part.write(key.encode() + struct.pack(f">x{len(numbers)}I", *numbers))
        count += 1
    return count


def _article(entry: EntryRecord) -> str:
    items = []
    for sense in entry.senses:
        examples = (" — ".join(filter(None, map(unstyled, pair))) for pair in sense.examples)
        shown = "".join(f"<br><i>{escape(example)}</i>" for example in examples)
        items.append(f"<li>{escape(sense.gloss)}{shown}</li>")
    heading = f"<b>{escape(entry.headword)}</b> <i>{escape(described(entry))}</i>"
    return f"<p>{heading}</p><ol>{''.join(items)}</ol>"


FORMAT = Format(
    label="StarDict", write=write, suffix=".stardict.zip", parts=(".ifo", ".idx", ".dict", ".syn")
)
