"""Admin shows one list for each model, so each queue has a model of its own."""

from django.utils.translation import gettext_lazy as _

from lexicon.models.amendments import Amendment


class EntryAmendment(Amendment):
    class Meta:
        proxy = True
        verbose_name = _("entry amendment")
        verbose_name_plural = _("entry amendments")


class ClusterAmendment(Amendment):
    class Meta:
        proxy = True
        verbose_name = _("word family amendment")
        verbose_name_plural = _("word family amendments")


class WordAmendment(Amendment):
    class Meta:
        proxy = True
        verbose_name = _("word amendment")
        verbose_name_plural = _("word amendments")


class AffixAmendment(Amendment):
    class Meta:
        proxy = True
        verbose_name = _("affix amendment")
        verbose_name_plural = _("affix amendments")
