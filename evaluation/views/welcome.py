"""The pages before judging: the list of studies, consent, the video and the practice family."""

import re
import time
from pathlib import PurePosixPath

from django.db.models import Q
from django.http import FileResponse, Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from accounts.access import public
from accounts.rates import allow, client_address
from evaluation import annotators
from evaluation.forms import AnswerForm
from evaluation.models import Annotator, Study
from evaluation.models.studies import VIDEO_TYPES
from evaluation.practice import lessons, practice_item
from evaluation.views import visitors
from evaluation.views.cards import Card, card_context
from lexicon.errors import InputError
from lexicon.maltese import normalise_word

# Generous, since a whole lecture hall can share one address.
_JOINS_PER_HOUR = 600
_LONGEST_PARTICIPANT_ID = 100
_VIDEO_CHUNK = 2**21


@public
@require_safe
def studies(request: HttpRequest) -> HttpResponse:
    shown = Q(is_listed=True, audience=Study.Audience.CROWD, participant_parameter="")
    if user := visitors.account_of(request):
        shown |= Q(pk__in=Annotator.objects.filter(user=user).values("study"))
    found = Study.objects.filter(shown, state=Study.State.OPEN).order_by("is_starter", "-pk")
    return render(request, "evaluation/studies.html", {"studies": found})


@public
@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def study(request: HttpRequest, key: str) -> HttpResponse:
    study = visitors.visible_study(request, key)
    user, token = visitors.account_of(request), visitors.token_of(request)
    if study.is_for_experts and not user:
        return visitors.send_to_entrance(request, study)
    participant_id = _participant_id(request, study)
    annotator = annotators.find_annotator(
        study, token=token, user=user, participant_id=participant_id
    )
    error, status = "", 200
    if request.method == "POST":
        if annotator or allow(f"join:{key}:{client_address(request)}", _JOINS_PER_HOUR, 3600):
            try:
                return _enter(request, study, participant_id or _known_id(annotator))
            except InputError as refusal:
                error, status = str(refusal), 400
        else:
            error, status = _("Too many people have joined from here. Try again later."), 429
    context = {
        "study": study,
        "annotator": annotator,
        "participant_id": participant_id or _known_id(annotator),
        "is_preview": visitors.is_moderator(request)
        and (study.state == Study.State.DRAFT or "preview" in request.GET),
        "error": error,
    }
    return render(request, "evaluation/study.html", context, status=status)


def _participant_id(request: HttpRequest, study: Study) -> str:
    if not study.participant_parameter or study.is_for_experts:
        return ""
    given = request.POST.get("participant_id") or request.GET.get(study.participant_parameter, "")
    # A link copied from the platform's own form still has its placeholder, such as {{%ID%}}.
    is_usable = "{{" not in given and len(given) <= _LONGEST_PARTICIPANT_ID
    return normalise_word(given) if is_usable else ""


def _known_id(annotator: Annotator | None) -> str:
    return annotator.participant_id if annotator else ""


def _enter(request: HttpRequest, study: Study, participant_id: str) -> HttpResponse:
    annotator = annotators.join(
        study,
        token=visitors.token_of(request),
        user=visitors.account_of(request),
        participant_id=participant_id,
    )
    is_ready = annotator.answered or annotator.assignments.exists()
    response = redirect("evaluation:judge" if is_ready else "evaluation:practice", study.key)
    visitors.remember(response, study, annotator)
    return response


@public
@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def practice(request: HttpRequest, key: str) -> HttpResponse:
    study = visitors.visible_study(request, key)
    is_preview = "preview" in request.GET and visitors.is_moderator(request)
    if not is_preview and not visitors.annotator_of(request, study):
        return visitors.send_to_entrance(request, study)
    item = practice_item()
    context = card_context(study, [Card(item)]) | {"is_practice": True, "is_preview": is_preview}
    if request.method != "POST":
        return render(request, "evaluation/practice.html", context)
    try:
        marks = AnswerForm(request.POST).answer(time.time()).marks(len(item.words))
    except InputError as error:
        return render(request, "evaluation/practice.html", context | {"error": error}, status=400)
    marked = lessons(marks)
    context |= {"lessons": marked, "right": sum(lesson.is_right for lesson in marked)}
    return render(request, "evaluation/feedback.html", context)


@public
@require_safe
def video(request: HttpRequest, key: str) -> HttpResponseBase:
    """Serve byte ranges, without which Safari plays nothing and no browser can seek."""
    file = visitors.visible_study(request, key).video
    if not file.name or not file.storage.exists(file.name):
        raise Http404
    kind = VIDEO_TYPES.get(PurePosixPath(file.name).suffix[1:].lower(), "video/mp4")
    asked = re.fullmatch(r"bytes=([0-9]{1,15})-([0-9]{0,15})", request.headers.get("Range", ""))
    if not asked:
        return FileResponse(file.open("rb"), content_type=kind, headers={"Accept-Ranges": "bytes"})
    size, first = file.size, int(asked[1])
    last = min(int(asked[2] or size), size - 1, first + _VIDEO_CHUNK - 1)
    if first > last:
        return HttpResponse(status=416, headers={"Content-Range": f"bytes */{size}"})
    with file.open("rb"):
        file.seek(first)
        part = file.read(last - first + 1)
    headers = {"Accept-Ranges": "bytes", "Content-Range": f"bytes {first}-{last}/{size}"}
    return HttpResponse(part, content_type=kind, status=206, headers=headers)
