"""Search a stored key by its beginning, in a way that both databases answer from an index."""

from django.db.models import Q

from lexicon.maltese import fold

_LAST_CHARACTER = "\U0010ffff"


def starting_with(key_field: str, typed: str) -> Q:
    key = fold(typed)
    return Q(**{f"{key_field}__gte": key, f"{key_field}__lt": key + _LAST_CHARACTER})
