"""Find or add the Word rows for spellings."""

from collections.abc import Iterable

from lexicon.maltese import normalise_word
from lexicon.models import Batch, Word

_QUERY_SIZE = 900


def ensure_words(spellings: Iterable[str], *, starter: bool = False) -> dict[str, Word]:
    """Return a published Word for each spelling, keyed by the spelling as it was given."""
    texts = {spelling: normalise_word(spelling) for spelling in spellings}
    distinct = sorted(set(texts.values()))
    found: dict[str, Word] = {}
    for start in range(0, len(distinct), _QUERY_SIZE):
        chunk = distinct[start : start + _QUERY_SIZE]
        new = [Word(text=text, is_starter=starter) for text in chunk]
        for word in new:
            word.set_keys()
        Word.with_staged.bulk_create(new, ignore_conflicts=True)
        rows = Word.with_staged.filter(text__in=chunk)
        # A word that an unfinished import staged now stands in its own right.
        rows.filter(batch__in=Batch.objects.filter(published_at=None)).update(batch=None)
        if not starter:
            rows.filter(is_starter=True).update(is_starter=False)
        found.update((word.text, word) for word in rows)
    return {spelling: found[text] for spelling, text in texts.items()}
