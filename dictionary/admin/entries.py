from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.text import Truncator
from django.utils.translation import gettext_lazy as _

from dictionary.models import Entry
from lexicon.admin.editing import AmendableAdmin


@admin.register(Entry)
class EntryAdmin(AmendableAdmin[Entry]):
    kind = "entry"
    list_display = ["headword", "part_of_speech", "meanings", "root", "source"]
    list_filter = ["part_of_speech", "is_starter"]
    list_select_related = ["word", "source"]
    search_fields = ["word__folded"]
    ordering = ["-pk"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Entry]:
        return super().get_queryset(request).prefetch_related("senses")

    @admin.display(description=_("headword"), ordering="word__sort_key")
    def headword(self, entry: Entry) -> str:
        return str(entry)

    @admin.display(description=_("meanings"))
    def meanings(self, entry: Entry) -> str:
        return Truncator("; ".join(sense.gloss for sense in entry.senses.all())).chars(90)
