"""The OpenAPI schema and its browsable page."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_safe
from drf_spectacular.views import SpectacularAPIView

from accounts.access import Access, public


class Schema(SpectacularAPIView):
    access = Access.PUBLIC


@public
@require_safe
def docs(request: HttpRequest) -> HttpResponse:
    return render(request, "dictionary/api_docs.html")


@public
@csrf_exempt
def unknown_route(request: HttpRequest) -> JsonResponse:
    """A program gets its 404 as JSON too."""
    return JsonResponse({"detail": "Not found. /api/v1/docs/ lists the routes."}, status=404)
