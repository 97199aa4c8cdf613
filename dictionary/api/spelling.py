"""Check a text, and restore its Maltese letters."""

from typing import Any

from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from dictionary.api.endpoint import Endpoint, Text, checked, documented
from dictionary.spelling.checking import check
from dictionary.spelling.passages import LONGEST_PASSAGE
from dictionary.spelling.restoring import restore


class RunningText(Text):
    def tidy(self, text: str) -> str:
        return text


class TextSerializer(serializers.Serializer[Any]):
    text = RunningText(max_length=LONGEST_PASSAGE)


class FindingSerializer(serializers.Serializer[Any]):
    word = serializers.CharField()
    start = serializers.IntegerField(help_text="In code points, within the answer's `text`.")
    end = serializers.IntegerField()
    status = serializers.ChoiceField(["unknown", "restored", "doubtful"])
    suggestions = serializers.ListField(child=serializers.CharField(), help_text="Best first.")


class PassageSerializer(serializers.Serializer[Any]):
    text = serializers.CharField()
    words = FindingSerializer(many=True, source="findings")


class Check(Endpoint):
    @documented("check_spelling", body=TextSerializer, gives=PassageSerializer)
    def post(self, request: Request) -> Response:
        """List the words that the lexicon lacks. The first 100 distinct ones get suggestions."""
        passage = check(checked(TextSerializer, request.data)["text"])
        return Response(PassageSerializer(passage).data)


class Restore(Endpoint):
    @documented("restore_letters", body=TextSerializer, gives=PassageSerializer)
    def post(self, request: Request) -> Response:
        """Put ċ, ġ, ħ, ż and accents back, and list the words that changed or are doubtful."""
        passage = restore(checked(TextSerializer, request.data)["text"])
        return Response(PassageSerializer(passage).data)
