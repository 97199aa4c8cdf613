"""Search, and the batch look-up."""

from collections.abc import Mapping
from typing import Any

from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from dictionary.api.endpoint import Endpoint, Text, checked, documented, parameters
from dictionary.api.paging import PageQuery, page_of, paged
from dictionary.models import PartOfSpeech
from dictionary.models.grammar import Origin
from dictionary.search.filters import Filters
from dictionary.search.hits import Hit, Match
from dictionary.search.lemmas import look_up
from dictionary.search.query import LONGEST_QUERY, Query
from dictionary.search.results import Family, Result, results_for
from dictionary.search.runner import search

MOST_WORDS = 1000


class FilterQuery(PageQuery):
    pos = serializers.ChoiceField(
        PartOfSpeech.values, allow_blank=True, default="", help_text="A part of speech."
    )
    origin = serializers.ChoiceField(Origin.values, allow_blank=True, default="")
    source = Text(max_length=50, default="", help_text="A source's slug.")  # type: ignore[assignment]


def filters_of(asked: Mapping[str, Any]) -> Filters:
    return Filters(asked["pos"], asked["origin"], asked["source"])


class SearchQuery(FilterQuery):
    q = Text(
        max_length=LONGEST_QUERY, default="", help_text="Maltese, English, a root or a pattern."
    )


class FamilyLinkSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    headword = serializers.CharField()
    url = serializers.CharField()


class ResultSerializer(serializers.Serializer[Any]):
    """An entry, or a word that has none, with the evidence for the match."""

    lemma = serializers.CharField()
    match = serializers.CharField(help_text="Why it matched, in the request's language.")
    match_kind = serializers.ChoiceField(Match.values)
    matched = serializers.CharField(help_text="The spelling, root or meaning that matched.")
    features = serializers.CharField(help_text="The UniMorph tags of a matched form.")
    slug = serializers.CharField(allow_null=True, help_text="Null for a word with no entry.")
    url = serializers.CharField(allow_null=True, help_text="The path of its page.")
    part_of_speech = serializers.CharField()
    root = serializers.CharField(allow_null=True)  # type: ignore[assignment]
    glosses = serializers.ListField(child=serializers.CharField(), help_text="The first four.")
    families = FamilyLinkSerializer(many=True)


# Plain dictionaries are built here because a serializer would take as long as the search.
def _result(result: Result, hit: Hit) -> dict[str, Any]:
    return {
        "lemma": result.lemma.text,
        "match": hit.explanation,
        "match_kind": hit.match.value,
        "matched": hit.matched,
        "features": hit.features,
        "slug": result.lemma.slug or None,
        "url": result.url or None,
        "part_of_speech": result.lemma.part_of_speech,
        "root": result.root or None,
        "glosses": result.glosses,
        "families": [_family(family) for family in result.families],
    }


def _family(family: Family) -> dict[str, Any]:
    return {"id": family.id, "headword": family.headword, "url": family.url}


def _results(hits: list[Hit]) -> list[dict[str, Any]]:
    return list(map(_result, results_for(hits), hits))


class Search(Endpoint):
    @documented(
        "search",
        query=SearchQuery,
        gives=page_of(
            ResultSerializer, suggestions=serializers.ListField(child=serializers.CharField())
        ),
        may_miss=True,
    )
    def get(self, request: Request) -> Response:
        """Find a word however it is typed. There are at most 200 results, best first."""
        asked = parameters(SearchQuery, request)
        outcome = search(Query(asked["q"], filters_of(asked)))
        page = paged(request, asked, outcome.hits, _results)
        return Response(page | {"suggestions": outcome.suggestions})


class WordListSerializer(serializers.Serializer[Any]):
    words = serializers.ListField(child=Text(max_length=LONGEST_QUERY), max_length=MOST_WORDS)


class AnalysisSerializer(serializers.Serializer[Any]):
    word = serializers.CharField()
    lemma = serializers.CharField(allow_null=True, help_text="The likeliest; null if unknown.")
    root = serializers.CharField(allow_null=True)  # type: ignore[assignment]
    family = FamilyLinkSerializer(allow_null=True)
    readings = ResultSerializer(many=True, help_text="Every reading, best first.")


class AnalysesSerializer(serializers.Serializer[Any]):
    results = AnalysisSerializer(many=True)


class Lookup(Endpoint):
    @documented("lookup", body=WordListSerializer, gives=AnalysesSerializer)
    def post(self, request: Request) -> Response:
        """Give the lemma, root and family of up to 1,000 words, in the order given."""
        analyses = look_up(checked(WordListSerializer, request.data)["words"])
        results = [
            {
                "word": analysis.word,
                "lemma": analysis.lemma,
                "root": analysis.root,
                "family": analysis.family and _family(analysis.family),
                "readings": [_result(each, each.hit) for each in analysis.readings if each.hit],
            }
            for analysis in analyses
        ]
        return Response({"results": results})
