"""Let a program propose amendments in the name of its token's owner, and follow their fate."""

from django.shortcuts import get_object_or_404
from django.urls import reverse
from drf_spectacular.utils import OpenApiExample, OpenApiResponse, extend_schema
from rest_framework.exceptions import ParseError, Throttled
from rest_framework.parsers import JSONParser
from rest_framework.permissions import IsAuthenticated
from rest_framework.renderers import JSONRenderer
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from accounts.access import Access
from accounts.rates import allow
from accounts.tokens import TokenAuthentication
from lexicon.amendments.contributions import contributions_of
from lexicon.amendments.proposing import compose, post
from lexicon.amendments.recordings import LARGEST_RECORDING, forget_recording, store_recording
from lexicon.amendments.serializers import (
    AmendmentFault,
    PostedAmendment,
    any_request,
    request_shape,
)
from lexicon.kinds import AmendmentError
from lexicon.kinds.shapes import fitted
from lexicon.parameters import whole_number

PROPOSALS_AN_HOUR = 2000
_LARGEST_BODY = 2 * LARGEST_RECORDING


def _fault(description: str) -> OpenApiResponse:
    return OpenApiResponse(AmendmentFault, description)


_UNAUTHORISED = _fault("The token is missing, unknown or revoked.")


class TokenView(APIView):
    access = Access.SIGNED_IN
    authentication_classes = [TokenAuthentication]
    permission_classes = [IsAuthenticated]
    parser_classes = [JSONParser]
    renderer_classes = [JSONRenderer]


class Amendments(TokenView):
    @extend_schema(
        operation_id="propose_amendment",
        summary="Propose an amendment",
        tags=["amendments"],
        request=any_request(),
        responses={
            201: OpenApiResponse(PostedAmendment, "It waits for a moderator."),
            200: OpenApiResponse(PostedAmendment, "An identical one waits, and has your vote."),
            400: _fault("The request does not have this shape."),
            401: _UNAUTHORISED,
            413: _fault("The request is larger than 4 MB."),
            415: _fault("The request is not JSON."),
            422: _fault("It could never be accepted: it is incomplete, or published already."),
            429: _fault("Too many requests."),
        },
        examples=[
            OpenApiExample(
                "Add a word",
                {"kind": "word", "action": "add", "change": {"text": "ħanut"}},
                request_only=True,
            )
        ],
    )
    def post(self, request: Request) -> Response:
        """A change holds only the fields that should change, each with its whole new value."""
        if (whole_number(request.headers.get("Content-Length")) or 0) > _LARGEST_BODY:
            return Response({"detail": "The request is larger than 4 MB."}, 413)
        if not allow(f"propose:{request.user.pk}", PROPOSALS_AN_HOUR, 3600):
            raise Throttled
        try:
            proposal = fitted(request_shape(request.data), request.data)
        except RecursionError as error:
            raise ParseError from error
        except AmendmentError as error:
            return _refusal(error, 400)
        audio = None
        try:
            if recording := proposal.pop("recording", None):
                audio = proposal["change"]["audio"] = store_recording(recording)
            draft = compose(**proposal, author=request.user)
            amendment = post(draft)
        except AmendmentError as error:
            forget_recording(audio)
            return _refusal(error, 422)
        location = {"Location": reverse("lexicon:api-amendment", args=[amendment.pk])}
        status = 201 if amendment is draft else 200
        return Response(PostedAmendment(amendment).data, status, headers=location)


def _refusal(error: AmendmentError, status: int) -> Response:
    return Response({"detail": error.cause, "field": error.field}, status)


class OneAmendment(TokenView):
    @extend_schema(
        operation_id="get_amendment",
        summary="See what became of an amendment that you proposed",
        tags=["amendments"],
        responses={
            200: PostedAmendment,
            401: _UNAUTHORISED,
            404: _fault("You have neither proposed nor seconded it."),
            429: _fault("Too many requests."),
        },
    )
    def get(self, request: Request, pk: int) -> Response:
        own = contributions_of(request.user)  # type: ignore[arg-type]
        return Response(PostedAmendment(get_object_or_404(own, pk=pk)).data)
