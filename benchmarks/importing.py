"""How fast imports run, in how much memory, and how long they keep another writer waiting.

    python -m benchmarks.importing [--forms 4500000]

It uses PostgreSQL when DATABASE_URL is set. The dump has Ġabra's shape, with generated words.
The Wiktionary file and the spelling list are imported too when NISEL_TEST_DATA names their folder.
"""

import argparse
import gzip
import itertools
import os
import random
import sqlite3
import subprocess
import sys
import tarfile
import tempfile
import time
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import Any

import bson
import psycopg

from tests.support.site import Site

TARGET_FORMS_A_SECOND = 20_000
TARGET_MEGABYTES = 500
# As in Ġabra: about 20,000 lexemes and 4.5M wordforms, nearly all of them a verb's.
FORMS_AN_ENTRY = 225

_CONSONANTS = "b ċ d f ġ g għ ħ k l m n p q r s t x ż z".split()
_PERSONS = [("p1", "sg"), ("p2", "sg"), ("p3", "sg"), ("p1", "pl"), ("p2", "pl"), ("p3", "pl")]
_SUBJECTS = [
    *zip(["perf"] * 6, _PERSONS, [""] * 6, ["t", "t", "et", "na", "tu", "u"], strict=True),
    *zip(["impf"] * 6, _PERSONS, "ni ti ji ni ti ji".split(), [""] * 3 + ["u"] * 3, strict=True),
]
_DIRECT = [(None, ""), *zip(_PERSONS, "ni ek ha na kom hom".split(), strict=True)]
_INDIRECT = [(None, ""), *zip(_PERSONS, "li lek lu lna lkom lhom".split(), strict=True)]


def _agreement(pair: tuple[str, str] | None) -> dict[str, str] | None:
    return {"person": pair[0], "number": pair[1]} if pair else None


def _wordforms(lexeme: dict[str, Any]) -> Iterator[dict[str, Any]]:
    for subject, direct, indirect, negative in itertools.product(
        _SUBJECTS, _DIRECT, _INDIRECT, ["", "x"]
    ):
        aspect, person, prefix, suffix = subject
        text = f"{prefix}{lexeme['lemma']}{suffix}{direct[1]}{indirect[1]}{negative}"
        yield {
            "_id": bson.ObjectId(),
            "lexeme_id": lexeme["_id"],
            "surface_form": text,
            "aspect": aspect,
            "subject": _agreement(person),
            "dir_obj": _agreement(direct[0]),
            "ind_obj": _agreement(indirect[0]),
            "polarity": "neg" if negative else "pos",
            "sources": ["Generated"],
            "generated": True,
            "pending": True,
        }


def write_dump(folder: Path, forms: int) -> Path:
    chance = random.Random(0)
    roots = chance.sample(list(itertools.product(_CONSONANTS, repeat=4)), forms // FORMS_AN_ENTRY)
    lexemes = [
        {
            "_id": bson.ObjectId(),
            "lemma": "{}e{}{}a{}".format(*root),
            "pos": "VERB",
            "root": {"radicals": "-".join(root)},
            "glosses": [{"gloss": f"to do thing {chance.randrange(5000)}"} for _ in range(2)],
        }
        for root in roots
    ]
    wordforms = itertools.islice(itertools.chain.from_iterable(map(_wordforms, lexemes)), forms)
    with tarfile.open(folder / "dump.tar.gz", "w:gz", compresslevel=1) as archive:
        for name, documents in (("lexemes.bson", lexemes), ("wordforms.bson", wordforms)):
            with (folder / name).open("wb") as file:
                file.writelines(map(bson.encode, documents))
            archive.add(folder / name, f"gabra/{name}")
            (folder / name).unlink()
    return folder / "dump.tar.gz"


def decoding_seconds(dump: Path) -> float:
    """Time pymongo merely decoding the dump, as a yardstick for this machine."""
    start = time.process_time()
    with gzip.open(dump) as packed, tarfile.open(fileobj=packed, mode="r|") as archive:
        for member in archive:
            sum(1 for _ in bson.decode_file_iter(archive.extractfile(member)))
    return time.process_time() - start


def measure(site: Site, name: str, path: Path, table: str, *, has_target: bool = False) -> None:
    """Import a file by command, while another connection writes ten times a second."""
    before = site.query(f"SELECT count(*) FROM {table}")[0][0]
    command = [sys.executable, "-m", "nisel", "import_dictionary", str(path)]
    writer: Any = (
        psycopg.connect(site.environment["DATABASE_URL"], autocommit=True)
        if site.postgres
        else sqlite3.connect(site.data / "nisel.sqlite3", timeout=60, isolation_level=None)
    )
    start, waits = time.perf_counter(), []
    process = subprocess.Popen(command, env=site.environment, stdout=subprocess.DEVNULL)
    with closing(writer):
        while not (ended := os.wait4(process.pid, os.WNOHANG))[0]:
            asked = time.perf_counter()
            writer.execute("UPDATE auth_group SET name = name WHERE id = 1")
            waits.append(time.perf_counter() - asked)
            time.sleep(0.1)
    seconds = time.perf_counter() - start
    _, process.returncode, usage = ended
    if process.returncode:
        raise SystemExit(f"the import of {path} failed")
    added = site.query(f"SELECT count(*) FROM {table}")[0][0] - before
    unit = table.partition("_")[2] + "s"
    rate = f", {added / seconds:,.0f} a second" if added else ""
    rate += f" (target {TARGET_FORMS_A_SECOND:,})" if has_target else ""
    print(
        f"{name}: {added:,} {unit} added in {seconds:.1f} s{rate}\n"
        f"  {usage.ru_utime + usage.ru_stime:.1f} s of CPU, "
        f"{usage.ru_maxrss / 1024:.0f} MB (target {TARGET_MEGABYTES}); "
        f"another writer waited at most {max(waits):.2f} s",
        flush=True,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--forms", type=int, default=1_000_000, help="Ġabra has 4,500,000")
    parser.add_argument("--dump-only", action="store_true", help="import the dump, and only once")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch, Site(Path(scratch) / "site") as site:
        site.run("migrate")
        print("PostgreSQL" if site.postgres else "SQLite", "with the search indexes in place")
        dump = write_dump(Path(scratch), options.forms)
        print(f"pymongo only decoding the dump: {decoding_seconds(dump):.1f} s of CPU")
        measure(site, "Dump", dump, "dictionary_form", has_target=True)
        if options.dump_only:
            return
        measure(site, "The same dump again", dump, "dictionary_form")
        if data := os.environ.get("NISEL_TEST_DATA"):
            folder = Path(data) / "dictionary"
            measure(site, "Wiktionary", folder / "wiktionary-mt-en.tsv", "dictionary_form")
            spellings = folder / "aspell-words.txt.xz"
            measure(site, "Spelling list", spellings, "lexicon_word", has_target=True)


if __name__ == "__main__":
    main()
