"""Read the entries, words, affixes, word families and roots."""

from collections.abc import Callable
from typing import Any

from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404
from rest_framework import serializers
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param

from dictionary.api import records
from dictionary.api.endpoint import Endpoint, Text, documented, parameters
from dictionary.api.paging import LARGEST_PAGE, PAGE_SIZE, PageQuery, page_of, paged
from dictionary.api.search import FilterQuery, filters_of
from dictionary.models import Entry, Form
from dictionary.search.catalogue import Headwords, all_roots, find_root
from dictionary.search.hits import Lemma
from dictionary.search.query import LONGEST_QUERY
from lexicon.maltese import sort_key
from lexicon.maltese.roots import root_key
from lexicon.models import Affix, Cluster, Word

_MOST_FORMS = 10_000


def _all(serializer: Any) -> Callable[[list[Any]], Any]:
    return lambda items: serializer(items, many=True).data


def _entries() -> QuerySet[Entry]:
    return Entry.objects.select_related("word", "source").prefetch_related("senses")


def _clusters() -> QuerySet[Cluster]:
    return Cluster.objects.select_related("headword").prefetch_related("members")


class EntryQuery(FilterQuery):
    starts_with = Text(max_length=LONGEST_QUERY, default="")


class Entries(Endpoint):
    @documented(
        "list_entries", query=EntryQuery, gives=page_of(records.EntrySerializer), may_miss=True
    )
    def get(self, request: Request) -> Response:
        """List the entries in Maltese order."""
        asked = parameters(EntryQuery, request)

        def show(lemmas: list[Lemma]) -> Any:
            entries = _entries().filter(pk__in=[lemma.entry_id for lemma in lemmas])
            return records.EntrySerializer(entries.order_by("word__sort_key", "pk"), many=True).data

        headwords = Headwords(filters_of(asked), asked["starts_with"])
        return Response(paged(request, asked, headwords, show))


class OneEntry(Endpoint):
    @documented("get_entry", gives=records.FullEntrySerializer, may_miss=True)
    def get(self, request: Request, slug: str) -> Response:
        """Give one entry with its forms."""
        entry: Any = get_object_or_404(_entries(), slug=slug)
        forms = Form.objects.filter(entry=entry).select_related("word").order_by("pk")
        entry.listed_forms = forms[:_MOST_FORMS]
        return Response(records.FullEntrySerializer(entry).data)


class WordQuery(serializers.Serializer[Any]):
    starts_with = Text(max_length=LONGEST_QUERY, default="")
    after = Text(max_length=LONGEST_QUERY, default="", help_text="The last word already seen.")
    page_size = serializers.IntegerField(min_value=1, max_value=LARGEST_PAGE, default=PAGE_SIZE)


class WordPageSerializer(serializers.Serializer[Any]):
    next = serializers.CharField(allow_null=True, help_text="The next page's address.")
    results = records.WordSerializer(many=True)


class Words(Endpoint):
    @documented("list_words", query=WordQuery, gives=WordPageSerializer)
    def get(self, request: Request) -> Response:
        """List every spelling in Maltese order. There may be millions, so pages have no numbers."""
        asked = parameters(WordQuery, request)
        start, after, size = sort_key(asked["starts_with"]), asked["after"], asked["page_size"]
        words = Word.objects.filter(
            Q(sort_key__gt=sort_key(after)) | Q(text__gt=after),
            sort_key__gte=max(start, sort_key(after)),
            sort_key__lt=start + chr(0x10FFFF),
        )
        page = list(words.order_by("sort_key", "text")[: size + 1])
        following = None
        if len(page) > size:
            here = request.build_absolute_uri()
            following = replace_query_param(here, "after", page[size - 1].text)
        return Response(WordPageSerializer({"next": following, "results": page[:size]}).data)


class AffixQuery(PageQuery):
    position = serializers.ChoiceField(Affix.Position.values, required=False)


class Affixes(Endpoint):
    @documented(
        "list_affixes", query=AffixQuery, gives=page_of(records.AffixSerializer), may_miss=True
    )
    def get(self, request: Request) -> Response:
        """List the prefixes and suffixes."""
        asked = parameters(AffixQuery, request)
        affixes = Affix.objects.order_by("pk")
        if "position" in asked:
            affixes = affixes.filter(position=asked["position"])
        return Response(paged(request, asked, affixes, _all(records.AffixSerializer)))


class ClusterQuery(PageQuery):
    word = Text(max_length=LONGEST_QUERY, default="", help_text="A member, spelt exactly.")
    root = Text(max_length=40, default="")  # type: ignore[assignment]


class Clusters(Endpoint):
    @documented(
        "list_clusters", query=ClusterQuery, gives=page_of(records.ClusterSerializer), may_miss=True
    )
    def get(self, request: Request) -> Response:
        """List the published word families, in the Maltese order of their headwords."""
        asked = parameters(ClusterQuery, request)
        clusters = _clusters().order_by("headword__sort_key", "pk")
        if asked["word"]:
            clusters = clusters.filter(members__text=asked["word"])
        if asked["root"]:
            clusters = clusters.filter(root_key=root_key(asked["root"]))
        return Response(paged(request, asked, clusters, _all(records.ClusterSerializer)))


class OneCluster(Endpoint):
    @documented("get_cluster", gives=records.ClusterSerializer, may_miss=True)
    def get(self, request: Request, id: int) -> Response:
        """Give one word family."""
        return Response(records.ClusterSerializer(get_object_or_404(_clusters(), pk=id)).data)


class Roots(Endpoint):
    @documented("list_roots", query=PageQuery, gives=page_of(records.RootSerializer), may_miss=True)
    def get(self, request: Request) -> Response:
        """List the roots that an entry, a family or a source names, in Maltese order."""
        asked = parameters(PageQuery, request)
        return Response(paged(request, asked, all_roots(), _all(records.RootSerializer)))


class OneRoot(Endpoint):
    @documented("get_root", gives=records.FullRootSerializer, may_miss=True)
    def get(self, request: Request, radicals: str) -> Response:
        """Give a root with its words. It may be typed as k-t-b or ktb, with or without dots."""
        root = find_root(radicals)
        if root is None:
            raise NotFound
        return Response(
            {
                "radicals": root.radicals,
                "gloss": " ".join(note.gloss for note in root.notes),
                "words": list(dict.fromkeys(lemma.text for lemma in root.lemmas)),
                "entries": [lemma.slug for lemma in root.lemmas if lemma.entry_id],
            }
        )
