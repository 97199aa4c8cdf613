"""Every route states who may use it, with one of these decorators. A test holds them to it."""

from collections.abc import Callable
from enum import Enum
from functools import wraps
from typing import Any

from django.contrib.auth.models import AnonymousUser
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponseBase

from accounts.models import User

View = Callable[..., HttpResponseBase]


class SignedInRequest(HttpRequest):
    """For annotating the views behind ``signed_in`` and ``moderators_only``."""

    user: User


class Access(Enum):
    PUBLIC = "public"
    SIGNED_IN = "signed in"
    MODERATOR = "moderator"

    def allows(self, user: User | AnonymousUser) -> bool:
        if self is Access.PUBLIC:
            return True
        return isinstance(user, User) and (self is Access.SIGNED_IN or user.is_moderator)

    def guard(self, view: View) -> View:
        @wraps(view)
        def guarded(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
            if self.allows(request.user):
                return view(request, *args, **kwargs)
            if request.user.is_authenticated:
                raise PermissionDenied
            return redirect_to_login(request.get_full_path())

        guarded.access = self  # type: ignore[attr-defined]
        return guarded


public = Access.PUBLIC.guard
signed_in = Access.SIGNED_IN.guard
moderators_only = Access.MODERATOR.guard
