"""What the tools may ask of the site's database."""

from collections.abc import Callable, Collection, Sequence
from functools import cache
from typing import Any

from accounts.models import User
from clustering.workbench import coverage
from clustering.workbench.tools.editing import Group
from lexicon.chunks import chunks
from lexicon.errors import InputError
from lexicon.files import Affixes
from lexicon.maltese import split_clitics
from lexicon.maltese.roots import root_key
from lexicon.models import Affix, Cluster, Word

_MOST_FAMILIES = 2
_LEAST_SCORE = 0.2


class SiteLexicon:
    """Calls ``prepare`` before the first question, so a tool that asks none needs no database.

    For the same reason, the methods import the grammar and the amendments only when called.
    """

    def __init__(self, prepare: Callable[[], None] = lambda: None) -> None:
        self._prepare = cache(prepare)

    def affixes(self) -> Affixes:
        self._prepare()
        texts = Affix.objects.order_by("text").values_list("text", flat=True)
        sides = Affix.Position.PREFIX, Affix.Position.SUFFIX
        return Affixes(*(tuple(texts.filter(position=side)) for side in sides))

    def listed(self, words: Collection[str]) -> set[str]:
        self._prepare()
        texts = Word.objects.values_list("text", flat=True)
        return {text for chunk in chunks(words) for text in texts.filter(text__in=chunk)}

    def described(self, words: Collection[str]) -> set[str]:
        self._prepare()
        return {text for chunk in chunks(words) for text in coverage.described(chunk)}

    def attested(self, bases: Collection[str]) -> set[str]:
        self._prepare()
        keys = {root_key(base) for base in bases}
        roots = Cluster.objects.filter(root_key__in=keys).values_list("root", flat=True)
        return {*roots, *coverage.roots(list(bases))}.intersection(bases)

    def families(self, word: str) -> list[dict[str, Any]]:
        from clustering.selectors import likeliest_families

        self._prepare()
        bare = split_clitics(word)[1]
        own = list(Cluster.objects.filter(members__text=bare).order_by("pk")[:_MOST_FAMILIES])
        guesses = [] if own else likeliest_families(word, _MOST_FAMILIES)
        return [
            {
                "headword": cluster.headword.text,
                "words": list(cluster.members.order_by("sort_key").values_list("text", flat=True)),
                "url": cluster.get_absolute_url(),
                "is_member": bool(own),
            }
            for cluster in own or [guess.family for guess in guesses if guess.score >= _LEAST_SCORE]
        ]

    def propose_families(self, groups: Sequence[Group], *, email: str) -> str:
        from clustering.workbench.proposing import propose_groups

        self._prepare()
        if not (author := User.objects.filter(email__iexact=email, is_active=True).first()):
            raise InputError(f"no account has the e-mail address {email}")
        return str(propose_groups(groups, author=author))
