"""What the tools may ask of the site's database."""

from collections.abc import Callable, Collection, Sequence
from functools import cache
from typing import Any

from accounts.models import User
from clustering.workbench import coverage
from clustering.workbench.proposing import propose_groups
from clustering.workbench.tools.editing import Group
from lexicon.chunks import chunks
from lexicon.errors import InputError
from lexicon.files import Affixes
from lexicon.maltese.roots import root_key
from lexicon.models import Affix, Cluster, Word


class SiteLexicon:
    """Calls ``prepare`` before the first question, so a tool that asks none needs no database."""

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
        self._prepare()
        return []

    def propose_families(self, groups: Sequence[Group], *, email: str) -> str:
        self._prepare()
        if not (author := User.objects.filter(email__iexact=email, is_active=True).first()):
            raise InputError(f"no account has the e-mail address {email}")
        return str(propose_groups(groups, author=author))
