"""The forms in which people write amendments, and which save themselves as drafts."""

from django.contrib import messages
from django.http import Http404, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from accounts.access import SignedInRequest, signed_in
from accounts.rates import allow
from lexicon.amendments.drafts import drafts_of, save_draft
from lexicon.amendments.proposing import compose, post
from lexicon.forms.base import AmendingForm
from lexicon.kinds import KINDS, AmendmentError
from lexicon.models import Action, Amendment
from lexicon.parameters import whole_number

UPLOADS_AN_HOUR = 120


@signed_in
def suggest(request: SignedInRequest, kind: str) -> HttpResponse:
    """Add something, or with ``?target=`` change it; ``?action=`` chooses another action."""
    target = request.GET.get("target")
    action = request.GET.get("action") or (Action.CHANGE if target else Action.ADD)
    if draft_id := whole_number(request.POST.get("draft")):
        return _own_draft(request, draft_id)
    try:
        start = compose(kind=kind, action=action, target=whole_number(target))
    except AmendmentError as error:
        raise Http404(str(error)) from error
    return _amend(request, start)


@signed_in
def edit_draft(request: SignedInRequest, pk: int) -> HttpResponse:
    return _own_draft(request, pk)


def _own_draft(request: SignedInRequest, pk: int) -> HttpResponse:
    own = request.user.amendments.filter(pk=pk)
    # A second click on "Post", or the way back to a draft's address, finds it posted.
    if "autosave" not in request.POST and (posted := own.posted().first()):
        return redirect(posted)
    return _amend(request, get_object_or_404(drafts_of(request.user), pk=pk))


def _amend(request: SignedInRequest, start: Amendment) -> HttpResponse:
    form = AmendingForm.of(request, start)
    draft = start
    if form.is_valid():
        try:
            if request.FILES and not allow(f"upload:{request.user.pk}", UPLOADS_AN_HOUR, 3600):
                raise AmendmentError(_("That is too many recordings for one hour."), field="audio")
            draft = save_draft(form.amendment(), author=request.user, replacing=start.pk)
            if "autosave" in request.POST:
                saved = {"draft": draft.pk, "url": draft.get_absolute_url()}
                return JsonResponse(saved | {"audio": draft.change.get("audio")})
            return _keep(request) if "keep" in request.POST else _post(request, draft)
        except AmendmentError as error:
            form.show(error)
    if "autosave" in request.POST:
        faults = (fault for faults in form.errors.values() for fault in faults)
        return JsonResponse({"error": " ".join(map(str, faults))}, status=400)
    kind = KINDS[start.kind]
    context = {"form": form, "draft": draft, "kind": kind, "title": kind.actions[start.action]}
    return render(request, "lexicon/suggest.html", context)


def _keep(request: SignedInRequest) -> HttpResponse:
    messages.success(request, _("The draft is saved. Only you can see it."))
    return redirect("lexicon:amendments")


def _post(request: SignedInRequest, draft: Amendment) -> HttpResponse:
    posted = post(draft)
    if posted.author_id == request.user.pk:
        messages.success(request, _("Thank you. You will hear when a moderator has decided."))
    else:
        messages.success(request, _("This had been suggested already, so yours counts as a vote."))
    return redirect(posted)
