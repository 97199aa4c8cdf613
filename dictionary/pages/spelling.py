"""The spelling page."""

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods

from accounts.access import public
from accounts.rates import allow, client_address
from dictionary.spelling.checking import check
from dictionary.spelling.passages import LONGEST_PASSAGE
from dictionary.spelling.restoring import restore

_TEXTS_A_MINUTE = 60


class PassageForm(forms.Form):
    text = forms.CharField(
        label=_("Your text"),
        max_length=LONGEST_PASSAGE,
        strip=False,
        widget=forms.Textarea({"rows": 8, "lang": "mt", "spellcheck": "false"}),
    )


@public
@require_http_methods(["GET", "HEAD", "POST"])
def spelling_page(request: HttpRequest) -> HttpResponse:
    form = PassageForm(request.POST if request.method == "POST" else None)
    if form.is_valid() and not allow(f"spelling:{client_address(request)}", _TEXTS_A_MINUTE, 60):
        form.add_error("text", _("That is too many texts at once. Try again in a minute."))
    if not form.is_valid():
        return render(request, "dictionary/spelling.html", {"form": form})
    restoring = "restore" in request.POST
    passage = (restore if restoring else check)(form.cleaned_data["text"].replace("\r\n", "\n"))
    context = {
        "form": PassageForm(initial={"text": passage.text}),
        "passage": passage,
        "restoring": restoring,
        "restored": sum(finding.status == "restored" for finding in passage.findings),
        "doubts": {f.word: f for f in passage.findings if f.status != "restored"}.values(),
    }
    return render(request, "dictionary/spelling.html", context)
