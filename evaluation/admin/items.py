from typing import Any

from django.contrib import admin
from django.http import HttpRequest
from django.utils.text import Truncator
from django.utils.translation import gettext_lazy as _

from evaluation.admin.lists import FilteredAdmin
from evaluation.models import Item
from evaluation.statistics.judgements import REMOVED


class PartOfStudyAdmin(FilteredAdmin):
    """For rows that only a study makes and deletes. They are reached from the study's page."""

    list_select_related = ["study"]
    ordering = ["-study", "number"]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def get_model_perms(self, request: HttpRequest) -> dict[str, bool]:
        return {}


@admin.register(Item)
class ItemAdmin(PartOfStudyAdmin):
    """The words are frozen. Only the type can be corrected."""

    list_display = ["headword", "members", "type", "judged", "wanted", "study"]
    list_editable = ["type"]
    list_filter = ["study", "type"]
    search_fields = ["headword"]
    fields = ["study", "headword", "members", "type", "confidence", "expert"]
    readonly_fields = ["study", "headword", "members", "confidence", "expert"]

    @admin.display(description=_("words"))
    def members(self, item: Item) -> str:
        planted = {place for place, mark in enumerate(item.answer) if mark == REMOVED}
        words = (f"*{word}" if place in planted else word for place, word in enumerate(item.words))
        return Truncator(", ".join(words)).chars(300)

    def save_model(self, request: HttpRequest, obj: Item, form: Any, change: bool) -> None:
        obj.save(update_fields=["type"])
