from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from dictionary.models.grammar import Gender, Number, Origin, PartOfSpeech, Tense
from lexicon.fields import KeyField
from lexicon.models import Staged, Word


class Source(Staged):
    """Where entries came from, and whom to credit."""

    slug = models.SlugField(unique=True)
    name = models.CharField(_("name"), max_length=200)
    url = models.URLField(_("address"), blank=True)
    licence = models.CharField(_("licence"), max_length=200, blank=True)
    credit = models.TextField(_("credit"), blank=True)
    # Identifies the entries of the file last imported, so that a renamed copy is still known.
    fingerprint = models.CharField(max_length=64, blank=True, editable=False)

    class Meta:
        verbose_name = _("source")
        verbose_name_plural = _("sources")

    def __str__(self) -> str:
        return self.name


class Root(Staged):
    """What a source says of a root. Entries and families name a root without needing this row."""

    radicals = models.CharField(_("radicals"), max_length=40)
    variant = models.PositiveSmallIntegerField(_("variant"), default=0)
    key = KeyField(editable=False, db_index=True)
    gloss = models.TextField(_("meaning"), blank=True)
    source = models.ForeignKey(Source, models.PROTECT, null=True, blank=True)

    class Meta:
        verbose_name = _("root")
        verbose_name_plural = _("roots")
        constraints = [models.UniqueConstraint(fields=["radicals", "variant"], name="unique_root")]

    def __str__(self) -> str:
        return self.radicals


class Entry(Staged):
    """One headword as one part of speech. Homographs are separate entries."""

    word = models.ForeignKey(
        Word, models.PROTECT, related_name="entries", verbose_name=_("headword")
    )
    # The entry's address, such as dar-noun. It never changes once given.
    slug = KeyField(unique=True, editable=False)
    part_of_speech = models.CharField(
        _("part of speech"), max_length=15, choices=PartOfSpeech, blank=True, db_index=True
    )
    number = models.CharField(_("number"), max_length=15, choices=Number, blank=True)
    origin = models.CharField(_("origin"), max_length=15, choices=Origin, blank=True)
    gender = models.CharField(_("gender"), max_length=15, choices=Gender, blank=True)
    tense = models.CharField(_("tense"), max_length=15, choices=Tense, blank=True)
    traits = models.JSONField(_("other attributes"), default=list, blank=True)
    root = models.CharField(_("root"), max_length=40, blank=True, help_text=_("Such as k-t-b."))
    root_variant = models.PositiveSmallIntegerField(_("root variant"), default=0)
    root_key = KeyField(editable=False, blank=True, db_index=True)
    derived_form = models.PositiveSmallIntegerField(_("derived form"), null=True, blank=True)
    ipa = models.CharField(_("pronunciation (IPA)"), max_length=300, blank=True)
    audio = models.FileField(_("audio"), upload_to="audio/", blank=True)
    source = models.ForeignKey(Source, models.PROTECT, null=True, blank=True)
    external_id = models.CharField(max_length=300, blank=True, editable=False, db_index=True)
    # The fields that a moderator has decided ("senses" and "forms" too). Imports leave them be.
    moderated_fields = models.JSONField(default=list, editable=False)
    is_starter = models.BooleanField(_("starter data"), default=False, editable=False)
    updated_at = models.DateTimeField(_("updated"), auto_now=True)

    class Meta:
        verbose_name = _("entry")
        verbose_name_plural = _("entries")

    def __str__(self) -> str:
        return self.word.text

    def get_absolute_url(self) -> str:
        return reverse("dictionary:entry", args=[self.slug])


class Sense(Staged):
    """One meaning. The gloss is plain text."""

    entry = models.ForeignKey(Entry, models.CASCADE, related_name="senses")
    position = models.PositiveSmallIntegerField(default=0)
    gloss = models.TextField(_("meaning"))
    # Each is {"text": ..., "translation": ...}, and may hold b, i, em and strong tags.
    examples = models.JSONField(_("examples"), default=list, blank=True)

    class Meta:
        ordering = ["position", "pk"]
        verbose_name = _("meaning")
        verbose_name_plural = _("meanings")

    def __str__(self) -> str:
        return self.gloss


class Form(Staged):
    entry = models.ForeignKey(Entry, models.CASCADE, related_name="forms")
    word = models.ForeignKey(Word, models.PROTECT, related_name="forms", verbose_name=_("form"))
    # UniMorph tags, such as V;PFV;3;SG;MASC. Empty when they are not known.
    features = models.CharField(_("features"), max_length=120, blank=True)
    is_generated = models.BooleanField(_("generated"), default=False)
    # The source gave it for several homographs without saying which one it belongs to.
    is_unassigned = models.BooleanField(_("unassigned"), default=False)

    class Meta:
        verbose_name = _("form")
        verbose_name_plural = _("forms")

    def __str__(self) -> str:
        return self.word.text
