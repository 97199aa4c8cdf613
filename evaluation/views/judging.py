"""The judging page. Its forms work alone; the script sends them in the background instead."""

import time
from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from accounts.access import moderators_only, public
from accounts.rates import allow
from evaluation import assignment, judging
from evaluation.forms import AnswerForm, TicketForm
from evaluation.models import Annotator, Assignment, Study
from evaluation.views import visitors
from evaluation.views.cards import Card, card_context
from lexicon.errors import InputError


@public
@never_cache
@require_safe
def judge(request: HttpRequest, key: str) -> HttpResponse:
    study = visitors.visible_study(request, key)
    if not (annotator := visitors.annotator_of(request, study)):
        return visitors.send_to_entrance(request, study)
    hand = assignment.deal(annotator)
    context = _context(study, annotator, hand) | {
        "last": annotator.judgements.order_by("pk").values_list("ticket", flat=True).last(),
        "is_busy": not hand and assignment.must_wait(study, annotator),
    }
    return render(request, "evaluation/judge.html", context)


@public
@require_POST
def answer(request: HttpRequest, key: str) -> HttpResponse:
    """The reply is made after the commit, so an acknowledged judgement is never lost."""
    study = visitors.visible_study(request, key)
    if not (annotator := visitors.annotator_of(request, study)):
        return _refuse(request, study, _("Sign in again to save your judgements."), 401)
    if not allow(f"judge:{annotator.pk}", study.judgements_per_minute, 60):
        return _refuse(request, study, _("That was very fast. Please wait a moment."), 429)
    form = AnswerForm(request.POST)
    try:
        hand = judging.submit(annotator, form.checked()["ticket"], form.answer(time.time()))
    except InputError as error:
        is_closed = isinstance(error, judging.StudyNotOpen)
        return _refuse(request, study, str(error), 409 if is_closed else 400)
    if not _wants_json(request):
        return redirect("evaluation:judge", key)
    context = _context(study, annotator, hand)
    parts = ("cards", "progress")
    return JsonResponse(
        {p: render_to_string(f"evaluation/{p}.html", context, request) for p in parts}
    )


@public
@require_POST
def undo(request: HttpRequest, key: str) -> HttpResponse:
    study, form = visitors.visible_study(request, key), TicketForm(request.POST)
    if (annotator := visitors.annotator_of(request, study)) and form.is_valid():
        judging.undo(annotator, form.cleaned_data["ticket"])
    return redirect("evaluation:judge", key)


@public
@require_POST
def stop(request: HttpRequest, key: str) -> HttpResponse:
    study = visitors.visible_study(request, key)
    if annotator := visitors.annotator_of(request, study):
        assignment.hand_back(annotator)
        messages.success(request, _("Thank you! Your work is saved. Come back whenever you like."))
    return redirect(study)


@moderators_only
@never_cache
def preview(request: HttpRequest, key: str) -> HttpResponse:
    """Show the families as annotators will see them. Nothing is recorded."""
    study = visitors.visible_study(request, key)
    page = Paginator(study.items.order_by("number"), 1).get_page(request.GET.get("page"))
    following = page.next_page_number() if page.has_next() else 1
    context = card_context(study, [Card(item) for item in page]) | {
        "page": page,
        "action": reverse("evaluation:preview", args=[key], query={"page": following}),
    }
    return render(request, "evaluation/preview.html", context)


def _context(study: Study, annotator: Annotator, hand: list[Assignment]) -> dict[str, Any]:
    return card_context(study, [Card(held.item, held.pk, held.draft) for held in hand]) | {
        "annotator": annotator,
        "goal": assignment.goal(study, annotator, hand),
        "action": reverse("evaluation:answer", args=[study.key]),
        "can_undo": True,
    }


def _wants_json(request: HttpRequest) -> bool:
    return request.get_preferred_type(["text/html", "application/json"]) == "application/json"


def _refuse(request: HttpRequest, study: Study, reason: str, status: int) -> HttpResponse:
    if _wants_json(request):
        return JsonResponse({"error": reason}, status=status)
    # Not a redirect: going back from here restores the choices.
    context = {"study": study, "reason": reason}
    return render(request, "evaluation/refused.html", context, status=status)
