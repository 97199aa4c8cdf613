"""Match a headword or a form, typed exactly or without its dots, bars and accents."""

from collections.abc import Iterable, Iterator

from rapidfuzz.distance import Levenshtein

from dictionary.search.hits import Hit, Match, Tier
from dictionary.search.listings import Listing
from dictionary.search.query import Query

_KINDS = {
    # (spelt exactly, is a form)
    (True, False): (Match.HEADWORD, Tier.HEADWORD),
    (True, True): (Match.FORM, Tier.FORM),
    (False, False): (Match.FOLDED, Tier.FOLDED_HEADWORD),
    (False, True): (Match.FORM, Tier.FOLDED_FORM),
}


def find(query: Query) -> Iterator[Hit]:
    for key in query.keys:
        yield from hits(query, query.listings.get(key, ()))


def hits(query: Query, listings: Iterable[Listing]) -> Iterator[Hit]:
    for listing in listings:
        match, tier = _KINDS[query.spells(listing.text), bool(listing.is_form)]
        penalties = (
            Levenshtein.distance(query.lower, listing.text.lower()),
            query.text[:1].isupper() != listing.text[:1].isupper(),
            # A form that a source gives to a noun and a verb alike is the verb's if it has j-.
            listing.text[0] == "j" != listing.lemma.text[0]
            and listing.lemma.part_of_speech != "verb",
            distance_from_headword(listing),
        )
        match = match if listing.has_entry else Match.WORD
        yield Hit(
            listing.lemma, match, tier, listing.text, features=listing.features, penalties=penalties
        )


def distance_from_headword(listing: Listing) -> int:
    """Sources list a derived verb's forms under its base too: the nearer entry owns them."""
    return Levenshtein.distance(listing.text, listing.lemma.text)
