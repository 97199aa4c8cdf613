"""The search indexes. Triggers keep them current, so no writer needs to know of them.

``search_headword`` holds each entry's keys, because headwords are a few thousand among millions
of words. It has a trigram index, and glosses have a full-text one. Forms and words have nothing
but their ordinary indexes, which keeps large imports fast.
"""

import re
import unicodedata
from typing import Any

from django.db import connections, transaction

from dictionary.search.sql import Sql, compose, fits, on_sqlite

_ACCENTED = {
    letter: base
    for letter in map(chr, range(0xC0, 0x250))
    if (base := unicodedata.normalize("NFD", letter)[0]).isascii()
}
_UNACCENT = str.maketrans(_ACCENTED)
_TERM = re.compile(r"[^\W_]+")
# PostgreSQL's parser is given bare words, so that it splits a gloss exactly as FTS5 does.
_GLOSS_VECTOR = (
    "to_tsvector('simple', regexp_replace("
    f"translate(gloss, '{''.join(_ACCENTED)}', '{''.join(_ACCENTED.values())}'),"
    " '[^[:alnum:]]+', ' ', 'g'))"
)
_KEYS = (
    "SELECT e.id, w.folded, w.sort_key"
    " FROM dictionary_entry e CROSS JOIN lexicon_word w WHERE w.id = e.word_id"
)
_SQLITE_TABLES = [
    "CREATE TABLE search_headword (entry_id INTEGER PRIMARY KEY, folded TEXT, sort_key TEXT)",
    """CREATE VIRTUAL TABLE search_trigram USING fts5(folded, content=search_headword,
       content_rowid=entry_id, tokenize='trigram case_sensitive 1')""",
    """CREATE VIRTUAL TABLE search_gloss USING fts5(gloss, content=dictionary_sense,
       content_rowid=id, tokenize='unicode61 remove_diacritics 2')""",
]
_REINDEX_ENTRY = f"""DELETE FROM search_headword WHERE entry_id = new.id;
    INSERT INTO search_headword {_KEYS} AND e.id = new.id"""
_ADD_GLOSS = "INSERT INTO search_gloss (rowid, gloss) VALUES (new.id, new.gloss)"
_DROP_GLOSS = """INSERT INTO search_gloss (search_gloss, rowid, gloss)
    VALUES ('delete', old.id, old.gloss)"""
_SQLITE_TRIGGERS = {
    "entry_added": ("INSERT ON dictionary_entry", _REINDEX_ENTRY),
    "entry_changed": ("UPDATE OF word_id ON dictionary_entry", _REINDEX_ENTRY),
    "entry_removed": (
        "DELETE ON dictionary_entry",
        "DELETE FROM search_headword WHERE entry_id = old.id",
    ),
    "word_changed": (
        "UPDATE OF folded, sort_key ON lexicon_word",
        "UPDATE dictionary_entry SET word_id = word_id WHERE word_id = new.id",
    ),
    "headword_added": (
        "INSERT ON search_headword",
        "INSERT INTO search_trigram (rowid, folded) VALUES (new.entry_id, new.folded)",
    ),
    "headword_removed": (
        "DELETE ON search_headword",
        """INSERT INTO search_trigram (search_trigram, rowid, folded)
           VALUES ('delete', old.entry_id, old.folded)""",
    ),
    "sense_added": ("INSERT ON dictionary_sense", _ADD_GLOSS),
    "sense_changed": ("UPDATE OF gloss ON dictionary_sense", f"{_DROP_GLOSS}; {_ADD_GLOSS}"),
    "sense_removed": ("DELETE ON dictionary_sense", _DROP_GLOSS),
}
_SHARED = [
    f"INSERT INTO search_headword {_KEYS}",
    "CREATE INDEX search_headword_folded ON search_headword (folded)",
    "CREATE INDEX search_headword_order ON search_headword (sort_key)",
]
_CREATE = {
    "sqlite": [
        *_SQLITE_TABLES,
        *(
            f"CREATE TRIGGER search_{name} AFTER {event} BEGIN {action}; END"
            for name, (event, action) in _SQLITE_TRIGGERS.items()
        ),
        *_SHARED,
        "INSERT INTO search_gloss (search_gloss) VALUES ('rebuild')",
    ],
    "postgresql": [
        "CREATE EXTENSION IF NOT EXISTS pg_trgm",
        """CREATE TABLE search_headword
           (entry_id bigint PRIMARY KEY, folded text COLLATE "C", sort_key text COLLATE "C")""",
        *_SHARED,
        """CREATE INDEX search_trigram ON search_headword USING gin (folded gin_trgm_ops)
           WITH (fastupdate = off)""",
        f"""CREATE INDEX search_gloss ON dictionary_sense USING gin ({_GLOSS_VECTOR})
            WITH (fastupdate = off)""",
        f"""CREATE FUNCTION search_reindex_entry() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
            DELETE FROM search_headword WHERE entry_id = coalesce(new.id, old.id);
            INSERT INTO search_headword {_KEYS} AND e.id = new.id;
            RETURN NULL; END $$""",
        f"""CREATE FUNCTION search_reindex_word() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
            {_SQLITE_TRIGGERS["word_changed"][1]}; RETURN NULL; END $$""",
        """CREATE TRIGGER search_entry AFTER INSERT OR DELETE OR UPDATE OF word_id
           ON dictionary_entry FOR EACH ROW EXECUTE FUNCTION search_reindex_entry()""",
        """CREATE TRIGGER search_word AFTER UPDATE OF folded, sort_key
           ON lexicon_word FOR EACH ROW EXECUTE FUNCTION search_reindex_word()""",
        "ANALYZE search_headword",
    ],
}
_DROP = {
    "sqlite": [
        *(f"DROP TRIGGER IF EXISTS search_{name}" for name in _SQLITE_TRIGGERS),
        *(f"DROP TABLE IF EXISTS search_{name}" for name in ("gloss", "trigram", "headword")),
    ],
    "postgresql": [
        "DROP FUNCTION IF EXISTS search_reindex_entry, search_reindex_word CASCADE",
        "DROP INDEX IF EXISTS search_gloss",
        "DROP TABLE IF EXISTS search_headword",
    ],
}


def after_migration(*, using: str = "default", **signal: Any) -> None:
    """Django also sends this signal after a flush, with no plan. TRUNCATE fires no trigger."""
    if "plan" in signal:
        rebuild_indexes(using=using)
    else:
        _execute(using, ["DELETE FROM search_headword"])


def rebuild_indexes(*, using: str = "default") -> None:
    """Build every index afresh, in one transaction."""
    database = connections[using]
    if "dictionary_sense" in database.introspection.table_names():
        _execute(using, _DROP[database.vendor] + _CREATE[database.vendor])


def drop_indexes(*, using: str = "default", plan: list[Any], **signal: Any) -> None:
    """Make way for a migration: neither database alters a table that a trigger names."""
    if any(migration.app_label in ("dictionary", "lexicon") for migration, _ in plan):
        _execute(using, _DROP[connections[using].vendor])


def _execute(using: str, statements: list[str]) -> None:
    database = connections[using]
    with transaction.atomic(using), database.cursor() as cursor:
        if database.vendor == "postgresql":
            database.check_constraints()  # A table with deferred checks pending takes no index.
        for statement in statements:
            cursor.execute(statement)


def terms(text: str) -> list[str]:
    """Split text into words as the gloss index does."""
    return _TERM.findall((text if text.isascii() else text.translate(_UNACCENT)).lower())


def senses_with(groups: list[list[str]], *, unfinished: bool = False) -> Sql:
    """Select the senses that hold a term of every group. The last may be an unfinished word."""
    quote, begun, either, both = (
        ('"', "*", " OR ", " AND ") if on_sqlite() else ("'", ":*", "|", "&")
    )
    quoted = [[f"{quote}{term}{quote}" for term in group] for group in groups]
    if unfinished:
        quoted[-1] = [term + begun for term in quoted[-1]]
    expression = both.join(f"({either.join(group)})" for group in quoted)
    if on_sqlite():
        return compose("s.id IN (SELECT rowid FROM search_gloss({}))", expression)
    return compose(f"{_GLOSS_VECTOR} @@ {{}}::tsquery", expression)


def headwords_like(pattern: str) -> Sql:
    """Test ``search_headword k`` against a wildcard pattern, by trigrams where it has any."""
    if on_sqlite() and pattern.isascii() and re.search(r"[*?].*[a-z]{3}", pattern):
        matching = fits("folded", pattern)
        return compose("k.entry_id IN (SELECT rowid FROM search_trigram WHERE {})", matching)
    return fits("k.folded", pattern)
