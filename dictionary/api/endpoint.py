"""What every endpoint shares: the rate limit, ETags, checked input and documented errors."""

from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

from django.conf import settings
from django.utils.decorators import method_decorator
from django.views.decorators.http import conditional_page
from drf_spectacular.utils import OpenApiResponse, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.views import APIView

from accounts.access import Access
from lexicon.maltese import normalise_word

_INVALID = OpenApiResponse(
    {"type": "object", "additionalProperties": True},
    "The request is not valid. Each key is a parameter, or `detail`, with the reasons.",
)


class ProblemSerializer(serializers.Serializer[Any]):
    detail = serializers.CharField()


class Text(serializers.CharField):
    """A string and nothing else, normalised as words are stored. Control characters are dropped."""

    def __init__(self, *, max_length: int, **options: Any) -> None:
        super().__init__(max_length=max_length, allow_blank=True, trim_whitespace=False, **options)
        self.validators = []

    def to_internal_value(self, data: Any) -> str:
        if not isinstance(data, str):
            self.fail("invalid")
        if len(data) > (self.max_length or 0):
            self.fail("max_length", max_length=self.max_length)
        return self.tidy(data)

    def tidy(self, text: str) -> str:
        return normalise_word(text)


@method_decorator(conditional_page, name="dispatch")
class Endpoint(APIView):
    """Open to all. It reads no cookie or token, so any origin may call it."""

    access = Access.PUBLIC
    authentication_classes = []
    permission_classes = []

    def dispatch(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        response = super().dispatch(request, *args, **kwargs)
        response["Cache-Control"] = "no-cache"  # A cache may keep it, but asks with its ETag.
        return response


def checked(serializer: type[serializers.Serializer[Any]], data: Any) -> Mapping[str, Any]:
    if data is None:
        raise serializers.ValidationError({"detail": ["The body should be a JSON object."]})
    return _shared(serializer).run_validation(data)


@cache
def _shared(serializer: Any) -> serializers.Serializer[Any]:
    """Validating keeps no state, and building the fields anew would take as long as a search."""
    return serializer()


def parameters(
    serializer: type[serializers.Serializer[Any]], request: Request
) -> Mapping[str, Any]:
    # As a plain dictionary, an empty value is checked instead of being taken for a missing one.
    return checked(serializer, request.query_params.dict())


def documented(
    name: str, *, gives: Any, query: Any = None, body: Any = None, may_miss: bool = False
) -> Callable[[Any], Any]:
    """Describe an operation, with every status that it can answer."""
    rate = f"More than {settings.NISEL_API_RATE} from one address. See `Retry-After`."
    responses = {200: gives, 429: OpenApiResponse(ProblemSerializer, rate)}
    if query or body:
        responses[400] = _INVALID
    if body:
        responses[415] = OpenApiResponse(ProblemSerializer, "The body is not JSON.")
    else:
        responses[304] = OpenApiResponse(None, "Unchanged since the ETag in `If-None-Match`.")
    if may_miss:
        responses[404] = OpenApiResponse(ProblemSerializer, "There is no such item or page.")
    return extend_schema(
        operation_id=name,
        parameters=[query] if query else [],
        request=body,
        responses=responses,
        auth=[],
    )
