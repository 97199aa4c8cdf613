"""Hold every request to the upload limit, before its body is stored."""

from collections.abc import Awaitable, Callable
from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _

from lexicon.files import limits

Message = dict[str, Any]
Application = Callable[..., Awaitable[None]]
_CUT_SHORT = "nisel.too_large"


class UploadLimitMiddleware(MiddlewareMixin):
    """Under WSGI this is enough, since Django reads no more than the declared length."""

    def process_request(self, request: HttpRequest) -> HttpResponse | None:
        was_cut_short = getattr(request, "scope", {}).get(_CUT_SHORT)
        if not was_cut_short and not _is_too_large(request.META.get("CONTENT_LENGTH") or ""):
            return None
        message = _("An upload may be up to %(limit)s. Pack the files, or send fewer at a time.")
        message %= {"limit": limits.in_units(limits.UPLOAD_BYTES)}
        if request.path.startswith("/api/"):
            return JsonResponse({"detail": message}, status=413)
        return render(request, "413.html", {"advice": message}, status=413)


def limit_bodies(application: Application) -> Application:
    """Under ASGI, Django stores a whole body before any middleware runs, so end it early."""

    async def limited(scope: Message, receive: Callable[[], Awaitable[Message]], send: Any) -> None:
        declared = dict(scope["headers"]).get(b"content-length", b"").decode("latin-1")
        received = 0

        async def receive_within_limit() -> Message:
            nonlocal received
            message = await receive()
            while scope.get(_CUT_SHORT) and message["type"] == "http.request":
                message = await receive()
            if message["type"] != "http.request":
                return message
            received += len(message.get("body", b""))
            if received > limits.UPLOAD_BYTES or _is_too_large(declared):
                scope[_CUT_SHORT] = True
                return {"type": "http.request"}
            return message

        await application(scope, receive_within_limit, send)

    return limited


def _is_too_large(length: str) -> bool:
    return length.isdecimal() and (len(length) > 20 or int(length) > limits.UPLOAD_BYTES)
