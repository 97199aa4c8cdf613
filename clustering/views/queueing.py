"""Send a run's findings to the amendment queue."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.access import SignedInRequest, moderators_only
from clustering import sending
from clustering.forms import SendForm
from clustering.models import Run


@moderators_only
@require_POST
def send_families(request: SignedInRequest, pk: int) -> HttpResponse:
    run = get_object_or_404(Run.objects.finished(), pk=pk)
    form = SendForm(request.POST)
    if not form.is_valid():
        messages.error(request, _("Nothing was sent: the confidence must be from 0 to 1."))
        return redirect(run)
    if form.cleaned_data["proposal"] is None:
        least = form.cleaned_data["least_confidence"]
        return redirect(sending.start_sending(run, least_confidence=least, owner=request.user))
    proposal = get_object_or_404(run.families, pk=form.cleaned_data["proposal"])
    counts = sending.send_families(run, only=[proposal.pk])
    if "HX-Request" in request.headers:
        context = {"counts": counts, "queue_url": sending.queue_url("cluster", run.pk)}
        return render(request, "clustering/sent.html", context)
    messages.success(request, f"{proposal}. {counts}")
    return redirect(run)
