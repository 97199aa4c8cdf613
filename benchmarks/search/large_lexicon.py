"""Grow a site on PostgreSQL to the size of Ġabra: 20,000 entries and 4.5 million forms."""

import csv
import itertools
import random

import psycopg

from benchmarks.search.queries import wiktionary_lines
from lexicon.maltese import fold, sort_key

CONSONANTS = "bċdfġħjklmnpqrstwxżz"
PATTERNS = """
    1a2a3 1a23et 1a23u 12a3t 12a3na 12a3tu ji12a3 ti12a3 ni12a3 ji123u ti123u ni123u i12a3 i123u
""".split()
NOUN_PATTERNS = "12ie3 1i23a 1a22ie3 ma12u3 ti12i3".split()
ENDINGS = [
    direct + indirect + negative
    for direct in ("", "hu", "hie", "hom", "ni")
    for indirect in ("", "li", "lek", "lu", "lha", "lna", "lkom", "lhom")
    for negative in ("", "x")
]
_INDEXES = """SELECT indexrelid::regclass::text, pg_get_indexdef(indexrelid) FROM pg_index
    WHERE indrelid IN ('lexicon_word'::regclass, 'dictionary_form'::regclass) AND NOT indisunique"""
_FOREIGN_KEYS = """SELECT conname, pg_get_constraintdef(oid) FROM pg_constraint
    WHERE conrelid = 'dictionary_form'::regclass AND contype = 'f'"""


def spell(pattern, root):
    return pattern.translate(dict(zip(map(ord, "123"), root, strict=True)))


def grow(site, wiktionary, *, entries, forms):
    """Add generated entries by import, and their forms by SQL. Return some of the forms."""
    chance = random.Random(1)
    glosses = [gloss for _, _, listed in wiktionary_lines(wiktionary) for gloss in listed]
    roots = list(itertools.permutations(CONSONANTS, 3))
    roots = chance.sample(roots, forms // (len(PATTERNS) * len(ENDINGS)) + 1)
    nouns = [(pattern, root) for pattern in NOUN_PATTERNS for root in roots]
    rows = [(spell(PATTERNS[0], root), "verb", root) for root in roots]
    rows += [(spell(*noun), "noun", noun[1]) for noun in nouns[: max(entries - len(rows), 0)]]
    table = site.folder / "generated.csv"
    with table.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["headword", "part of speech", "root", "gloss"])
        for word, kind, root in rows:
            writer.writerow([word, kind, "-".join(root), chance.choice(glosses)])
    site.run("import_dictionary", table)
    with psycopg.connect(site.environment["DATABASE_URL"], autocommit=True) as database:
        _add_forms(database, roots)
    return [
        spell(chance.choice(PATTERNS), chance.choice(roots)) + chance.choice(ENDINGS)
        for _ in range(5000)
    ]


def _add_forms(database, roots):
    database.execute("SET maintenance_work_mem = '512MB'; SET work_mem = '256MB'")
    stems = [("-".join(root), spell(pattern, root)) for root in roots for pattern in PATTERNS]
    for name, pieces in (("stem", stems), ("ending", [("", ending) for ending in ENDINGS])):
        database.execute(f"CREATE TEMP TABLE {name} (root text, text text, folded text, key text)")
        with database.cursor().copy(f"COPY {name} FROM STDIN") as copy:
            for root, text in pieces:
                copy.write_row((root, text, fold(text), sort_key(text)))
    # Building indexes and checking keys once, at the end, is several times quicker.
    indexes = database.execute(_INDEXES).fetchall()
    foreign_keys = database.execute(_FOREIGN_KEYS).fetchall()
    for name, _ in indexes:
        database.execute(f"DROP INDEX {name}")
    for name, _ in foreign_keys:
        database.execute(f"ALTER TABLE dictionary_form DROP CONSTRAINT {name}")
    database.execute("""
        CREATE TEMP TABLE made AS
        SELECT e.id AS entry_id, (s.text || x.text) COLLATE "C" AS text,
            s.folded || x.folded AS folded, s.key || x.key AS key
        FROM stem s JOIN dictionary_entry e ON e.root = s.root AND e.part_of_speech = 'verb',
            ending x;
        INSERT INTO lexicon_word (text, folded, sort_key, frequency, is_starter)
        SELECT text, folded, key, 0, false FROM made ORDER BY text ON CONFLICT DO NOTHING;
        ANALYZE made, lexicon_word;
        INSERT INTO dictionary_form (entry_id, word_id, features, is_generated, is_unassigned)
        SELECT entry_id, w.id, '', true, false FROM made JOIN lexicon_word w USING (text)""")
    for _, definition in indexes:
        database.execute(definition)
    for name, definition in foreign_keys:
        database.execute(f"ALTER TABLE dictionary_form ADD CONSTRAINT {name} {definition}")
    database.execute("VACUUM ANALYZE")
