"""How the lexicon's records look in the API."""

from typing import Any

from django.urls import reverse
from rest_framework import serializers

from dictionary.models import Entry, Form, Sense, Source
from dictionary.templatetags.entry_text import formatted
from lexicon.models import Affix, Cluster, Word


class SourceSerializer(serializers.ModelSerializer[Source]):
    url = serializers.CharField()
    slug = serializers.CharField()

    class Meta:
        model = Source
        fields = ["slug", "name", "url", "licence", "credit"]
        read_only_fields = fields


class ExampleSerializer(serializers.Serializer[Any]):
    """HTML with no tags but b, i, em and strong."""

    text = serializers.CharField()
    translation = serializers.CharField()

    def to_representation(self, instance: dict[str, str]) -> dict[str, str]:
        return {name: formatted(instance.get(name) or "") for name in ("text", "translation")}


class SenseSerializer(serializers.ModelSerializer[Sense]):
    examples = ExampleSerializer(many=True)

    class Meta:
        model = Sense
        fields = ["gloss", "examples"]


class FormSerializer(serializers.ModelSerializer[Form]):
    text = serializers.CharField(source="word.text")

    class Meta:
        model = Form
        fields = ["text", "features", "is_generated", "is_unassigned"]


class EntrySerializer(serializers.ModelSerializer[Entry]):
    lemma = serializers.CharField(source="word.text")
    url = serializers.CharField(source="get_absolute_url", help_text="The path of its page.")
    traits = serializers.ListField(child=serializers.CharField())
    audio = serializers.SerializerMethodField()
    source = SourceSerializer(allow_null=True)  # type: ignore[assignment]
    senses = SenseSerializer(many=True)

    class Meta:
        model = Entry
        fields = """
            id slug lemma url part_of_speech number gender tense origin traits root root_variant
            derived_form ipa audio senses source is_starter updated_at
        """.split()

    def get_audio(self, entry: Entry) -> str | None:
        return reverse("dictionary:audio", args=[entry.slug]) if entry.audio else None


class FullEntrySerializer(EntrySerializer):
    forms = FormSerializer(many=True, source="listed_forms")

    class Meta(EntrySerializer.Meta):
        fields = [*EntrySerializer.Meta.fields, "forms"]


class WordSerializer(serializers.ModelSerializer[Word]):
    class Meta:
        model = Word
        fields = ["id", "text", "frequency"]


class AffixSerializer(serializers.ModelSerializer[Affix]):
    class Meta:
        model = Affix
        fields = ["id", "text", "position", "source", "meaning"]


class ClusterSerializer(serializers.ModelSerializer[Cluster]):
    """A published word family."""

    headword = serializers.CharField(source="headword.text")
    url = serializers.CharField(source="get_absolute_url", help_text="The path of its page.")
    words = serializers.SerializerMethodField()

    class Meta:
        model = Cluster
        fields = ["id", "headword", "url", "type", "root", "stem", "words", "is_starter"]

    def get_words(self, cluster: Cluster) -> list[str]:
        members = sorted(cluster.members.all(), key=lambda word: (word.sort_key, word.text))
        return [word.text for word in members]


class RootSerializer(serializers.Serializer[Any]):
    radicals = serializers.CharField()
    gloss = serializers.CharField()


class FullRootSerializer(RootSerializer):
    words = serializers.ListField(child=serializers.CharField())
    entries = serializers.ListField(child=serializers.CharField(), help_text="Their slugs.")
