"""The API's requests and answers, built from the registered kinds so that they cannot drift."""

from functools import cache
from typing import Any

from drf_spectacular.extensions import OpenApiSerializerExtension
from drf_spectacular.utils import PolymorphicProxySerializer
from rest_framework import serializers

from lexicon.kinds import KINDS, AmendmentError, kind_named
from lexicon.kinds.shapes import Base64, Comment, Id, Shape
from lexicon.models import Action, Amendment


class AmendmentFault(serializers.Serializer[Any]):
    detail = serializers.CharField()
    field = serializers.CharField(required=False, allow_null=True, help_text="The field at fault.")


class PostedAmendment(serializers.ModelSerializer[Amendment]):
    target = serializers.IntegerField(source="target_id", allow_null=True)
    change = serializers.DictField()
    votes = serializers.IntegerField(source="votes.count", help_text="How many have seconded it.")
    reason = serializers.CharField(source="decision.reason", allow_null=True)
    url = serializers.CharField(source="get_absolute_url", help_text="Its page on this site.")

    class Meta:
        model = Amendment
        fields = "id kind action target subject change status votes reason created_at url".split()


class ClosedShape(OpenApiSerializerExtension):
    """Tells the schema that a shape refuses other keys."""

    target_class = Shape
    match_subclasses = True

    def map_serializer(self, auto_schema: Any, direction: Any) -> dict[str, Any]:
        schema = auto_schema._map_serializer(self.target, direction, bypass_extensions=True)
        return schema | {"additionalProperties": False}


@cache
def _shape_of(name: str, action: str) -> type[Shape]:
    kind = KINDS[name]
    fields: dict[str, Any] = {
        "__doc__": str(kind.actions[action]),
        "kind": serializers.ChoiceField([name]),
        "action": serializers.ChoiceField([str(action)]),
        "comment": Comment(),
    }
    if action != Action.ADD:
        fields["target"] = Id(help_text="The id of what is amended.")
    if action != Action.DELETE:
        fields["change"] = kind.shape(action)()
        if "audio" in kind.labels:
            fields["recording"] = Base64(help_text="An audio file of up to 2 MB, in base64.")
    return type(f"{action.capitalize()}{name.capitalize()}", (Shape,), fields)


def request_shape(data: Any) -> type[Shape]:
    """Choose the shape that a request's kind and action call for."""
    if not isinstance(data, dict):
        raise AmendmentError("the request must be a JSON object")
    kind = kind_named(str(data.get("kind")))
    kind.require_action(action := str(data.get("action")))
    return _shape_of(kind.name, action)


def any_request() -> PolymorphicProxySerializer:
    shapes = [
        _shape_of(name, str(action)) for name in sorted(KINDS) for action in KINDS[name].actions
    ]
    return PolymorphicProxySerializer("NewAmendment", shapes, resource_type_field_name=None)
