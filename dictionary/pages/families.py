"""The words of a family or a root, ready to list or to draw."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from urllib.parse import urlencode

from django.db.models import OuterRef, Subquery
from django.urls import reverse

from dictionary.models import Entry, Sense
from dictionary.pages.marking import Piece, mark
from lexicon.maltese import collation_key
from lexicon.models import Cluster, Membership

MOST_MEMBERS = 1000
MOST_DRAWN = 20
_SHORTEST_STEM = 3


@dataclass(frozen=True, slots=True)
class Member:
    text: str
    pieces: list[Piece]
    url: str
    gloss: str
    has_entry: bool
    is_headword: bool


@dataclass(frozen=True)
class Drawing:
    """Two columns of words, with a curve from the centre to each.

    The curves are in a 100 by 100 box, which the page stretches to the height of the columns.
    """

    members: list[Member]
    root: str = ""
    stem: str = ""
    size: int = MOST_DRAWN

    @property
    def drawn(self) -> list[Member]:
        # Words with an entry have a meaning to show. Among the rest, the short are the basic ones.
        ranked = sorted(self.members, key=lambda m: (not m.is_headword, not m.gloss, len(m.text)))
        chosen = {member.text for member in ranked[: self.size]}
        return [member for member in self.members if member.text in chosen]

    @property
    def others(self) -> list[Member]:
        drawn = {member.text for member in self.drawn}
        return [member for member in self.members if member.text not in drawn]

    @property
    def columns(self) -> tuple[list[Member], list[Member]]:
        drawn = self.drawn
        half = (len(drawn) + 1) // 2
        return drawn[:half], drawn[half:]

    @property
    def curves(self) -> str:
        return " ".join(
            f"M50 50C{bend} 50 {50 - (50 - edge) * 0.35:g} {height:.2f} {edge} {height:.2f}"
            for column, bend, edge in zip(self.columns, (28, 72), (0, 100), strict=True)
            for height in ((row + 0.5) * 100 / len(column) for row in range(len(column)))
        )


def draw_families(clusters: Sequence[Cluster], *, size: int = MOST_DRAWN) -> list[Drawing]:
    """Take two queries, however many families there are."""
    words: dict[int, list[str]] = defaultdict(list)
    rows = Membership.objects.filter(cluster__in=[cluster.pk for cluster in clusters])
    for cluster_id, text in rows.order_by("pk").values_list("cluster", "word__text")[:MOST_MEMBERS]:
        words[cluster_id].append(text)
    entries = _first_entries([text for texts in words.values() for text in texts])
    drawings = []
    for cluster in clusters:
        texts, headword = words[cluster.pk], cluster.headword.text
        stem = "" if cluster.root else cluster.stem or _shared_stem(headword, texts)
        members = _members(texts, entries, cluster.root, stem, headword)
        drawings.append(Drawing(members, cluster.root, stem, size))
    return drawings


def draw_root(root: str, texts: Sequence[str]) -> Drawing:
    return Drawing(_members(texts, _first_entries(texts), root, "", ""), root)


def _first_entries(texts: Sequence[str]) -> dict[str, tuple[str, str]]:
    gloss = Subquery(Sense.objects.filter(entry=OuterRef("pk")).values("gloss")[:1])
    entries = Entry.objects.filter(word__text__in=texts).annotate(gloss=gloss).order_by("-pk")
    rows = entries.values_list("word__text", "slug", "gloss")
    return {text: (slug, gloss or "") for text, slug, gloss in rows}


def _members(
    texts: Sequence[str], entries: dict[str, tuple[str, str]], root: str, stem: str, headword: str
) -> list[Member]:
    search = reverse("dictionary:search")
    members = []
    for text in sorted(set(texts), key=collation_key):
        slug, gloss = entries.get(text, ("", ""))
        url = Entry(slug=slug).get_absolute_url() if slug else f"{search}?{urlencode({'q': text})}"
        pieces = mark(text, root=root, stem=stem)
        members.append(Member(text, pieces, url, gloss, bool(slug), text == headword))
    return members


def _shared_stem(headword: str, texts: Sequence[str]) -> str:
    """For a family that names neither: the longest part of the headword that most words hold."""
    spans = range(len(headword) + 1)
    parts = Counter(
        part
        for part in {headword[a:b] for a in spans for b in spans if b - a >= _SHORTEST_STEM}
        for text in texts[:MOST_DRAWN]
        if part in text
    )
    common = [part for part, count in parts.items() if count > min(len(texts), MOST_DRAWN) * 0.7]
    return max(sorted(common), key=len, default=headword)
