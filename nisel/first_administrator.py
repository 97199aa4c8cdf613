"""The link that `nisel serve` prints, which works only until the site has an administrator."""

import secrets
from datetime import timedelta

from django.conf import settings
from django.contrib.auth import login
from django.contrib.auth.forms import BaseUserCreationForm
from django.contrib.auth.models import Group
from django.core import signing
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache

from accounts.access import public
from accounts.models import User
from accounts.roles import Role

VALID_FOR = timedelta(days=1)
_SALT = "first administrator"


class AdministratorForm(BaseUserCreationForm[User]):
    class Meta:
        model = User
        fields = ["name", "email"]


def is_vacant() -> bool:
    return not User.objects.filter(is_superuser=True).exists()


def claim_path() -> str:
    token = signing.TimestampSigner(salt=_SALT).sign(secrets.token_urlsafe(6))
    return reverse("first_administrator", args=[token])


@public
@never_cache
def claim(request: HttpRequest, token: str) -> HttpResponse:
    if _is_genuine(token) and is_vacant():
        form = AdministratorForm(request.POST or None)
        if not form.is_valid():
            return render(request, "nisel/first_administrator.html", {"form": form})
        if user := _appoint(form):
            login(request, user, backend=settings.AUTHENTICATION_BACKENDS[0])
            return redirect("admin:index")
    return render(request, "nisel/first_administrator.html", status=404)


def _is_genuine(token: str) -> bool:
    try:
        signing.TimestampSigner(salt=_SALT).unsign(token, max_age=VALID_FOR)
    except signing.BadSignature:
        return False
    return True


@transaction.atomic
def _appoint(form: AdministratorForm) -> User | None:
    # The group's row is the lock that lets only one of two simultaneous claims win.
    Group.objects.select_for_update().get(name=Role.ADMINISTRATOR)
    if not is_vacant():
        return None
    details = form.cleaned_data
    return User.objects.create_superuser(
        details["email"], details["password1"], name=details["name"]
    )
