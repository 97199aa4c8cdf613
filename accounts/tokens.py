"""API tokens. A token is random and long, so a fast hash protects it as well as a slow one."""

import hashlib
import secrets
from datetime import timedelta
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.request import Request

from accounts.models import Token, User

# Recording every use would make each read of the API a write.
_USE_IS_RECORDED_EVERY = timedelta(minutes=5)


def create_token(user: User, *, name: str) -> str:
    """Return the secret, which cannot be had again."""
    secret = "nisel_" + secrets.token_urlsafe(32)
    Token.objects.create(user=user, name=name, digest=_digest(secret))
    return secret


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


class TokenAuthentication(BaseAuthentication):
    """Reads ``Authorization: Bearer SECRET``, or ``Token SECRET``."""

    def authenticate(self, request: Request) -> tuple[User, Token] | None:
        scheme, _space, secret = request.headers.get("Authorization", "").partition(" ")
        if scheme.lower() not in ("bearer", "token"):
            return None
        usable = Token.objects.select_related("user").filter(user__is_active=True)
        token = usable.filter(digest=_digest(secret.strip())).first()
        if token is None:
            raise AuthenticationFailed(_("This token is unknown, or was revoked."))
        now = timezone.now()
        if token.used_at is None or now - token.used_at > _USE_IS_RECORDED_EVERY:
            Token.objects.filter(pk=token.pk).update(used_at=now)
        return token.user, token

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


class TokenScheme(OpenApiAuthenticationExtension):
    """Describes the tokens in the OpenAPI schema."""

    target_class = TokenAuthentication
    name = "token"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer", "description": "Made on your profile page."}
