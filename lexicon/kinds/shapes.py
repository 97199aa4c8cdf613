"""The fields from which kinds build the shape of a change, for forms, files and the API alike."""

import base64
import re
from collections.abc import Mapping
from functools import cache
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from lexicon.kinds.base import AmendmentError, State
from lexicon.maltese import normalise_word
from lexicon.maltese.roots import normalise_root, radicals
from lexicon.models.words import LONGEST_TEXT

LARGEST_ID = 2**53 - 1  # The largest integer that JSON keeps exact.
LONGEST_COMMENT = 2000
MOST_FAMILIES = 10
_RADICAL = re.compile(r"għ|[^\W\d_]|'")
_LETTER = re.compile(r"[^\W_]")


class Shape(serializers.Serializer[Any]):
    """Refuses a key that it does not know, so that a misspelt one is not lost in silence."""

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, Mapping) and (unknown := data.keys() - self.fields.keys()):
            names = ", ".join(sorted(ascii(name)[:40] for name in unknown)[:5])
            message = _("Unknown fields: %(names)s.") % {"names": names}
            raise serializers.ValidationError({"non_field_errors": [message]})
        return super().to_internal_value(data)


class Text(serializers.CharField):
    """One line, stored in its normal spelling."""

    def __init__(self, max_length: int = LONGEST_TEXT, **options: Any) -> None:
        options.setdefault("required", False)
        super().__init__(max_length=max_length, allow_blank=True, **options)

    def to_internal_value(self, data: Any) -> str:
        if not isinstance(data, str):
            self.fail("invalid")
        return normalise_word(data)


class RootText(Text):
    def __init__(self) -> None:
        super().__init__(40, help_text="The radicals, such as k-t-b.")

    def to_internal_value(self, data: Any) -> str:
        return normalise_root(super().to_internal_value(data))


class Comment(serializers.CharField):
    def __init__(self) -> None:
        text = "For the moderator: why, and on what authority."
        super().__init__(max_length=LONGEST_COMMENT, allow_blank=True, default="", help_text=text)


class Base64(serializers.CharField):
    def __init__(self, **options: Any) -> None:
        super().__init__(required=False, **options)

    def run_validation(self, data: Any = serializers.empty) -> Any:
        try:
            return base64.b64decode(super().run_validation(data), validate=True)
        except ValueError as error:
            raise serializers.ValidationError(_("This is not base64.")) from error


class Id(serializers.IntegerField):
    def __init__(self, **options: Any) -> None:
        super().__init__(min_value=1, max_value=LARGEST_ID, **options)


class SetOf(serializers.ListField):
    """A list in which order, repeats and blanks mean nothing."""

    def to_internal_value(self, data: Any) -> list[Any]:
        return sorted(set(filter(None, super().to_internal_value(data))))


def choice(choices: Any, *, allow_blank: bool = True) -> serializers.ChoiceField:
    return serializers.ChoiceField(choices.choices, required=False, allow_blank=allow_blank)


def families_to_join() -> SetOf:
    text = "Word families that the word should join. Each becomes an amendment of its own."
    return SetOf(child=Id(), required=False, max_length=MOST_FAMILIES, help_text=text)


@cache
def _instance_of(shape: type[serializers.Serializer[Any]]) -> serializers.Serializer[Any]:
    """Building a serializer costs more than using it, and validating keeps no state."""
    return shape()


def fitted(shape: type[serializers.Serializer[Any]], data: Any) -> State:
    """Return data as its shape stores it, or raise the first fault."""
    try:
        return dict(_instance_of(shape).run_validation(data))
    except serializers.ValidationError as error:
        field = None
        detail: Any = error.detail
        while not isinstance(detail, str):
            if isinstance(detail, dict):
                key, detail = next(iter(detail.items()))
                field = key if field in (None, "change") and key != "non_field_errors" else field
            else:
                detail = next(filter(None, detail))
        raise AmendmentError(detail, field=field) from error


def require_word(text: str, field: str) -> None:
    if not _LETTER.search(text):
        raise AmendmentError(_("Write a word here."), field=field)


def is_root(root: str) -> bool:
    letters = radicals(root)
    return 2 <= len(letters) <= 6 and all(_RADICAL.fullmatch(letter) for letter in letters)


def check_root(state: State, before: State | None) -> None:
    """An odd root from a source stands in the way of no other change."""
    if state["root"] not in ("", (before or {}).get("root")) and not is_root(state["root"]):
        raise AmendmentError(_("A root has two to six letters, such as k-t-b."), field="root")
