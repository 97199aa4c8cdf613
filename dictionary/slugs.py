"""Give new entries their address, such as dar-noun, or dar-noun-2 for a homograph."""

import re
from collections.abc import Sequence

from dictionary.models import Entry
from lexicon.maltese import fold

LONGEST_SLUG = 100
_LONGEST_STEM = 70
_SLUG = re.compile(r"[a-z0-9]+(?:-[a-z0-9]+)*")


def is_slug(text: str) -> bool:
    return len(text) <= LONGEST_SLUG and bool(_SLUG.fullmatch(text))


def new_slug(headword: str, part_of_speech: str) -> str:
    """Return an address that no entry has, published or staged."""
    return free_slugs([plain_slug(headword, part_of_speech)])[0]


def plain_slug(headword: str, part_of_speech: str) -> str:
    """Return the address that an entry gets when it has no homograph. It is ASCII."""
    stem = "-".join(re.findall("[a-z0-9]+", fold(headword).replace("'", "")))
    return f"{stem[:_LONGEST_STEM].rstrip('-') or 'entry'}-{part_of_speech or 'word'}"


def free_slugs(wanted: Sequence[str]) -> list[str]:
    """Return each wanted address, or the same with the lowest number that makes it free."""
    taken = set(Entry.with_staged.filter(slug__in=wanted).values_list("slug", flat=True))
    searched: set[str] = set()
    slugs = []
    for base in wanted:
        slug, number = base, 1
        if base in taken and base not in searched:
            searched.add(base)
            numbered = Entry.with_staged.filter(slug__gt=f"{base}-", slug__lt=f"{base}.")
            taken.update(numbered.values_list("slug", flat=True))
        while slug in taken:
            number += 1
            slug = f"{base}-{number}"
        taken.add(slug)
        slugs.append(slug)
    return slugs
