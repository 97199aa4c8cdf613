from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from lexicon.fields import KeyField
from lexicon.maltese import fold, normalise_word, sort_key
from lexicon.models.batches import Staged

LONGEST_TEXT = 200  # Room for a proverb.


class Word(Staged):
    """One spelling. Its keys are stored because neither database folds ħ."""

    text = KeyField(_("spelling"), max_length=LONGEST_TEXT, unique=True)
    folded = KeyField(editable=False, db_index=True)
    sort_key = KeyField(editable=False, db_index=True)
    # Occurrences in an imported word list with counts; spelling prefers common words.
    frequency = models.PositiveBigIntegerField(_("frequency"), default=0)
    is_starter = models.BooleanField(_("starter data"), default=False, editable=False)

    class Meta:
        verbose_name = _("word")
        verbose_name_plural = _("words")

    def __str__(self) -> str:
        return self.text

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.set_keys()
        super().save(*args, **kwargs)

    def set_keys(self) -> None:
        self.text = normalise_word(self.text)
        self.folded = fold(self.text)
        self.sort_key = sort_key(self.text)


class Affix(Staged):
    class Position(models.TextChoices):
        PREFIX = "prefix", _("prefix")
        SUFFIX = "suffix", _("suffix")

    class Source(models.TextChoices):
        CURATED = "curated", _("curated")
        DISCOVERED = "discovered", _("discovered")

    text = models.CharField(_("spelling"), max_length=40, help_text=_("Without the hyphen."))
    position = models.CharField(_("position"), max_length=6, choices=Position)
    source = models.CharField(_("source"), max_length=10, choices=Source, default=Source.CURATED)
    meaning = models.CharField(_("meaning"), max_length=200, blank=True)

    class Meta:
        verbose_name = _("affix")
        verbose_name_plural = _("affixes")
        constraints = [models.UniqueConstraint(fields=["text", "position"], name="unique_affix")]

    def __str__(self) -> str:
        return f"{self.text}-" if self.position == self.Position.PREFIX else f"-{self.text}"
