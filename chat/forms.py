from datetime import timedelta

from django import forms
from django.utils.translation import gettext_lazy as _

from chat.models import Post, Topic


class ReplyForm(forms.Form):
    text = forms.CharField(
        label=_("Your message"),
        max_length=Post.MOST_CHARACTERS,
        widget=forms.Textarea({"rows": 6}),
    )


class TopicForm(ReplyForm):
    title = forms.CharField(label=_("Title"), max_length=150)
    kind = forms.ChoiceField(
        label=_("Kind"),
        choices=Topic.Kind.choices,
        initial=Topic.Kind.DISCUSSION,
        widget=forms.RadioSelect,
        help_text=_("A request asks for a word, a correction or a feature."),
    )

    field_order = ["title", "kind", "text"]


class SearchForm(forms.Form):
    q = forms.CharField(max_length=200, required=False)
    kind = forms.ChoiceField(choices=Topic.Kind.choices, required=False)


class HistoryForm(forms.Form):
    before = forms.IntegerField(min_value=1, max_value=2**62)


class MuteForm(forms.Form):
    duration = forms.TypedChoiceField(
        label=_("For how long?"),
        choices=[(1, _("An hour")), (24, _("A day")), (168, _("A week")), (0, _("Until unmuted"))],
        coerce=lambda hours: timedelta(hours=int(hours)),
        initial=24,
        widget=forms.RadioSelect,
    )
    reason = forms.CharField(
        label=_("Reason"), max_length=200, required=False, help_text=_("The person is told this.")
    )
