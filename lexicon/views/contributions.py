"""A person's own amendments and drafts."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Q
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from accounts.access import SignedInRequest, signed_in
from lexicon.amendments import proposing
from lexicon.amendments.contributions import contributions_of
from lexicon.amendments.differences import outlook
from lexicon.amendments.draft_files import export_drafts, import_drafts
from lexicon.amendments.drafts import discard_drafts, drafts_of, post_drafts
from lexicon.amendments.recordings import recording_response
from lexicon.errors import InputError
from lexicon.kinds import KINDS
from lexicon.models import Amendment, Status
from lexicon.parameters import whole_number

_PER_PAGE = 30
_ON_PROFILE = 10
_FAULTS_SHOWN = 10


@signed_in
def amendments(request: SignedInRequest) -> HttpResponse:
    page = Paginator(contributions_of(request.user), _PER_PAGE).get_page(request.GET.get("page"))
    context = {"page": page, "drafts": drafts_of(request.user).reverse()}
    return render(request, "lexicon/amendments.html", context)


@signed_in
def contributions(request: SignedInRequest) -> HttpResponse:
    """The fragment that a profile shows."""
    context = {"amendments": contributions_of(request.user)[:_ON_PROFILE]}
    return render(request, "lexicon/contributions.html", context)


def _visible(request: SignedInRequest, pk: int) -> Amendment:
    user = request.user
    allowed = Q(author=user) | Q(pk__in=user.amendment_votes.values("amendment"))
    if user.is_moderator:
        allowed |= ~Q(status=Status.DRAFT)
    return get_object_or_404(Amendment.objects.filter(allowed), pk=pk)


@signed_in
def amendment(request: SignedInRequest, pk: int) -> HttpResponse:
    shown = _visible(request, pk)
    if shown.status == Status.DRAFT:
        return redirect(shown)
    differences, conflicts = outlook([shown])[pk]
    context = {
        "amendment": shown,
        "differences": differences,
        "conflicts": conflicts,
        "target": KINDS[shown.kind].model.objects.filter(pk=shown.target_id).first(),
        "is_author": shown.author_id == request.user.pk,
        "has_voted": shown.votes.filter(user=request.user).exists(),
    }
    return render(request, "lexicon/amendment.html", context)


@signed_in
@never_cache
def recording(request: SignedInRequest, pk: int) -> HttpResponse:
    if not (name := _visible(request, pk).change.get("audio")):
        raise Http404
    return recording_response(name, request.headers.get("Range", ""))


@signed_in
@require_POST
def withdraw(request: SignedInRequest, pk: int) -> HttpResponse:
    try:
        proposing.withdraw(_visible(request, pk).pk, author=request.user)
        messages.success(request, _("It is withdrawn."))
    except InputError as error:
        messages.error(request, str(error))
    return redirect("lexicon:amendments")


@signed_in
@require_POST
def act_on_drafts(request: SignedInRequest) -> HttpResponse:
    chosen = filter(None, map(whole_number, request.POST.getlist("draft")))
    drafts = drafts_of(request.user).filter(pk__in=list(chosen))
    if not drafts:
        messages.warning(request, _("Tick some drafts first."))
    elif "export" in request.POST:
        download = {"Content-Disposition": 'attachment; filename="nisel-drafts.json"'}
        return HttpResponse(export_drafts(drafts), "application/json", headers=download)
    elif "discard" in request.POST:
        messages.success(
            request, _("Drafts discarded: %(count)s") % {"count": discard_drafts(drafts)}
        )
    else:
        refused = post_drafts(drafts)
        if posted := len(drafts) - len(refused):
            messages.success(request, _("Drafts posted: %(count)s") % {"count": posted})
        for draft, error in refused[:_FAULTS_SHOWN]:
            message = _("“%(subject)s” stays a draft. %(reason)s")
            messages.error(request, message % {"subject": draft.subject, "reason": error})
    return redirect("lexicon:amendments")


@signed_in
@require_POST
def upload_drafts(request: SignedInRequest) -> HttpResponse:
    try:
        if "file" not in request.FILES:
            raise InputError(_("Choose a file first."))
        count = import_drafts(request.FILES["file"], author=request.user)  # type: ignore[arg-type]
        messages.success(request, _("Drafts imported: %(count)s") % {"count": count})
    except InputError as error:
        messages.error(request, str(error))
    return redirect("lexicon:amendments")
