"""A run's labelled affixes, and sending them to the amendment queue."""

from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.html import format_html
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from accounts.access import SignedInRequest, moderators_only
from clustering import sending
from clustering.dendrogram import lay_out
from clustering.models import AffixLabelling, Run
from lexicon.models import Affix

LABELS_IN_THE_TREE = 40
LABELS_PER_PAGE = 20


@moderators_only
def affixes(request: SignedInRequest, pk: int) -> HttpResponse:
    labelling = get_object_or_404(AffixLabelling, run=get_object_or_404(Run, pk=pk))
    if request.method == "POST":
        _send(request, labelling)
        return redirect(request.get_full_path())
    published = set(Affix.objects.values_list("text", "position"))
    for affix in (affix for group in labelling.labels for affix in group["affixes"]):
        affix["shown"] = str(Affix(text=affix["text"], position=affix["position"]))
        affix["is_published"] = (affix["text"], affix["position"]) in published
    names = {group["label"]: _name(group) for group in labelling.labels[:LABELS_IN_THE_TREE]}
    context = {
        "run": labelling.run,
        "page": Paginator(labelling.labels, LABELS_PER_PAGE).get_page(request.GET.get("page")),
        "tree": lay_out(names, labelling.merges),
    }
    return render(request, "clustering/affixes.html", context)


def _send(request: SignedInRequest, labelling: AffixLabelling) -> None:
    ticked = request.POST.getlist("label")
    labels = [group["label"] for group in labelling.labels]
    chosen = [label for label in labels if "all" in request.POST or str(label) in ticked]
    if not chosen:
        messages.warning(request, _("Tick the labels whose affixes you want to send."))
        return
    counts = sending.send_affixes(labelling, chosen)
    link = sending.queue_url("affix", labelling.run_id), _("Open the queue")
    messages.success(request, format_html('{} <a href="{}">{}</a>', counts, *link))


def _name(group: dict[str, Any]) -> str:
    spellings = ", ".join(affix["shown"] for affix in group["affixes"][:4])
    return f"{Truncator(spellings).chars(18)} /{group['label']}"
