"""The filters that searching and browsing share."""

from django import forms
from django.utils.translation import gettext_lazy as _

from dictionary.models import PartOfSpeech, Source
from dictionary.models.grammar import Origin
from dictionary.search.filters import Filters


def _sources() -> list[tuple[str, object]]:
    return [("", _("any")), *Source.objects.order_by("name").values_list("slug", "name")[:100]]


class FilterForm(forms.Form):
    pos = forms.ChoiceField(
        label=_("Part of speech"), choices=[("", _("any")), *PartOfSpeech.choices], required=False
    )
    origin = forms.ChoiceField(
        label=_("Origin"), choices=[("", _("any")), *Origin.choices], required=False
    )
    source = forms.SlugField(
        label=_("Source"), widget=forms.Select(choices=_sources), required=False
    )

    @property
    def filters(self) -> Filters:
        """The valid choices. A stale or mangled one in an old link is dropped."""
        self.is_valid()
        return Filters(*(self.cleaned_data.get(name, "") for name in self.fields))
