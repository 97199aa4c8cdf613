"""A Hunspell dictionary, for LibreOffice, Firefox and other spell checkers."""

import shutil
import tempfile
import zipfile
from collections import Counter
from collections.abc import Iterator
from typing import IO

from dictionary.formats.format import Format, Lexicon
from dictionary.formats.markup import credit_lines
from lexicon.maltese.clitics import ARTICLES, PARTICLES

_TAKES_PARTICLES = "P"
_CONFUSED_LETTERS = ["cċ", "gġ", "hħ", "zż", "aà", "eè", "iì", "oò", "uù"]
# What is silent, or sounds like something else.
_CONFUSED_SPELLINGS = [("gh", "għ"), ("h", "għ"), ("ħ", "għ"), ("i", "ie"), ("ie", "i")]


def write(lexicon: Lexicon, file: IO[bytes]) -> None:
    letters: Counter[str] = Counter()
    with (
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive,
        tempfile.TemporaryFile() as body,
    ):
        # Hunspell breaks il-ktieb at the hyphen, so each article must be a word of its own.
        count = len(ARTICLES)
        body.writelines(f"{article}\n".encode() for article in sorted(ARTICLES))
        for word in lexicon.words():
            if " " not in word.text and "\\" not in word.text:
                escaped = word.text.replace("/", "\\/")
                body.write(f"{escaped}/{_TAKES_PARTICLES}\n".encode())
                if count % 20 == 0 or count < 10_000:  # A sample is enough to rank the letters.
                    letters.update(word.text)
                count += 1
        body.seek(0)
        with archive.open("mt_MT.dic", "w") as part:
            part.write(f"{count}\n".encode())
            shutil.copyfileobj(body, part)
        archive.writestr("mt_MT.aff", "\n".join(_rules(lexicon, letters)) + "\n")


def _rules(lexicon: Lexicon, letters: Counter[str]) -> Iterator[str]:
    yield "SET UTF-8"
    for line in [f"{lexicon.title}, {lexicon.date}", *credit_lines(lexicon.sources())]:
        yield f"# {line}"
    yield "LANG mt_MT"
    yield "TRY " + "".join(sign for sign, _ in letters.most_common() if sign.islower()) + "'"
    yield "WORDCHARS -'’"
    yield from _table("ICONV", ["’ '"])
    yield from _table("MAP", _CONFUSED_LETTERS)
    yield from _table("REP", [" ".join(pair) for pair in _CONFUSED_SPELLINGS])
    yield f"PFX {_TAKES_PARTICLES} Y {len(PARTICLES)}"
    yield from (f"PFX {_TAKES_PARTICLES} 0 {particle}' ." for particle in sorted(PARTICLES))


def _table(name: str, rows: list[str]) -> list[str]:
    return [f"{name} {len(rows)}", *(f"{name} {row}" for row in rows)]


FORMAT = Format(label="Hunspell", write=write, suffix=".hunspell.zip", parts=(".dic", ".aff"))
