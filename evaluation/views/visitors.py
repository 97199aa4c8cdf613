"""Work out which study a request is for, and who is asking."""

from django.conf import settings
from django.contrib.auth.views import redirect_to_login
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect

from accounts.models import User
from evaluation.annotators import find_annotator
from evaluation.models import Annotator, Study

_COOKIE = "annotator"
_COOKIE_SECONDS = 365 * 24 * 3600


def account_of(request: HttpRequest) -> User | None:
    return request.user if isinstance(request.user, User) else None


def token_of(request: HttpRequest) -> str:
    token = request.COOKIES.get(_COOKIE, "")
    return token if token.isascii() and token.isprintable() else ""


def is_moderator(request: HttpRequest) -> bool:
    return isinstance(request.user, User) and request.user.is_moderator


def visible_study(request: HttpRequest, key: str) -> Study:
    study = get_object_or_404(Study, key=key)
    if study.state == Study.State.DRAFT and not is_moderator(request):
        raise Http404
    return study


def annotator_of(request: HttpRequest, study: Study) -> Annotator | None:
    """Return the visitor's annotator, once they have consented."""
    annotator = find_annotator(study, token=token_of(request), user=account_of(request))
    return annotator if annotator and annotator.consented_at else None


def remember(response: HttpResponse, study: Study, annotator: Annotator) -> None:
    response.set_cookie(
        _COOKIE,
        annotator.token,
        max_age=_COOKIE_SECONDS,
        path=study.get_absolute_url(),
        secure=settings.SESSION_COOKIE_SECURE,
        httponly=True,
        samesite="Lax",
    )


def send_to_entrance(request: HttpRequest, study: Study) -> HttpResponse:
    if study.is_for_experts and not account_of(request):
        return redirect_to_login(study.get_absolute_url())
    return redirect(study)
