from typing import Any

from django import template

from lexicon.amendments.differences import difference
from lexicon.amendments.history import history_of
from lexicon.kinds import KINDS
from lexicon.models import Amendment, Status

register = template.Library()

_TONES = {Status.ACCEPTED: "success", Status.REJECTED: "error", Status.REVERTED: "warning"}


@register.simple_tag
def revisions_of(kind: str, target_id: int, limit: int = 20) -> list[tuple[Any, Any]]:
    return [(row, difference(KINDS[kind], row)) for row in history_of(kind, target_id)[:limit]]


@register.filter
def action_title(amendment: Amendment) -> str:
    return str(KINDS[amendment.kind].actions[amendment.action])


@register.filter
def tone(status: Status) -> str:
    return _TONES.get(status, "")
