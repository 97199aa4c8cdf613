"""Say what is wrong, without a traceback, when the database is away or the disk is full."""

import logging
from collections.abc import Callable

from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, HttpResponseBase, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from lexicon.errors import is_disk_full

logger = logging.getLogger(__name__)

RETRY_SECONDS = 10


class OutageMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        return self.get_response(request)

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if is_disk_full(error):
            reason = _("The server's disk is full, so nothing was saved.")
        elif isinstance(error, OperationalError | InterfaceError):
            reason = _("The database is not answering. Please try again in a moment.")
        else:
            return None
        logger.error("%s: %s", request.path, error, extra={"request": request})
        if request.path.startswith("/api/"):
            response: HttpResponse = JsonResponse({"detail": reason}, status=503)
        else:
            # Without the request, so that the layout does not look for the user.
            page = render_to_string("503.html", {"reason": reason})
            response = HttpResponse(page, status=503)
        response["Retry-After"] = RETRY_SECONDS
        return response
