"""Stage the forms that each entry lacks. There may be millions."""

from collections import defaultdict
from collections.abc import Iterator
from enum import IntEnum
from functools import partial
from typing import Any

from django.utils.translation import gettext_noop

from dictionary.importing import bulk
from dictionary.importing.matching import is_moderated
from dictionary.importing.staging import Staging
from dictionary.importing.withdrawals import withdrawn
from dictionary.models import Entry, Form
from lexicon.chunks import QUERY_SIZE, chunks
from lexicon.progress import Progress

# The entry, its State, and the fields of a FormRecord.
Row = tuple[Any, ...]

_COLUMNS = ["entry_id", "word_id", "features", "is_generated", "is_unassigned"]


class State(IntEnum):
    """How an entry stands towards the file's forms."""

    EMPTY = 0
    STARTER = 1
    FILLED = 2
    MODERATED = 3
    CLOSED = 4


def stage_forms(staging: Staging, progress: Progress) -> None:
    total = staging.spool.size("forms")
    if not total:
        return
    _find_absent_owners(staging)
    done = 0
    with bulk.background() as write:
        for rows in _whole_entries(staging):
            progress(done / total, gettext_noop("Adding forms"))
            done += len(rows)
            for some in chunks(_lacking(staging, rows), 2 * bulk.WRITE_ROWS):
                words = staging.word_ids(
                    {row[2] for row in some if row[1] != State.STARTER}, starter=False
                )
                if starters := {row[2] for row in some if row[1] == State.STARTER}:
                    words |= staging.word_ids(starters, starter=True)
                values = [(row[0], words[row[2]], *row[3:]) for row in some]
                write(partial(bulk.insert, Form, _COLUMNS, values, batch=staging.batch))
                staging.report.added["forms"] += len(values)


def _find_absent_owners(staging: Staging) -> None:
    """Aim the forms whose entry is not in this file at the entry of an earlier import."""
    spool = staging.spool
    spool.query("CREATE INDEX target_owner ON targets (owner)")
    absent = spool.query(
        "SELECT owner, sum(size), min(example) FROM forms "
        "WHERE owner NOT IN (SELECT owner FROM targets) GROUP BY owner"
    )
    for some in chunks(absent):
        ids = [owner.partition(":")[2] for owner, *_ in some]
        entries = Entry.objects.filter(external_id__in=ids).select_related("source")
        known = {f"{one.source.slug}:{one.external_id}": one for one in entries if one.source}
        gone = withdrawn(Entry, (owner for owner, *_ in some))
        for owner, count, example in some:
            if entry := known.get(owner):
                state = State.MODERATED if is_moderated(entry, "forms") else State.FILLED
                spool.put("targets", owner, entry.pk, int(state), False)
            elif owner in gone:
                staging.report.skip("a form of an entry that a moderator deleted", example, count)
            else:
                staging.report.skip("a form whose entry is missing", example, count)


def _whole_entries(staging: Staging) -> Iterator[list[Row]]:
    held: list[Row] = []
    for count, forms in enumerate(staging.spool.aimed_forms(but_state=int(State.CLOSED)), 1):
        held += forms
        if len(held) >= bulk.WRITE_ROWS or count % QUERY_SIZE == 0:
            yield held
            held = []
    yield held


def _lacking(staging: Staging, rows: list[Row]) -> Iterator[Row]:
    """Yield the forms that are new. A form with features supersedes the same one without."""
    filled = {row[0] for row in rows if row[1] >= State.FILLED}
    held: dict[tuple[int, str], dict[str, int]] = defaultdict(dict)
    stored = Form.with_staged.filter(entry__in=filled).order_by()
    for pk, entry, text, tags in stored.values_list("pk", "entry", "word__text", "features"):
        held[entry, text][tags] = pk
    taken: set[tuple[int, str, str]] = set()
    unchanged = 0
    for row in rows:
        entry, state, text, tags = row[:4]
        if (entry, text, tags) in taken:
            continue
        taken.add((entry, text, tags))
        known = held.get((entry, text))
        if known and (not tags or tags in known):
            unchanged += 1
        elif state == State.MODERATED:
            staging.report.skip("a form of an entry whose forms a moderator has decided", text)
        else:
            if known and "" in known:
                staging.spool.keep("superseded forms", known.pop(""))
            yield row
    staging.report.unchanged["forms"] += unchanged
