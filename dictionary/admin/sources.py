from django.contrib import admin
from django.http import HttpRequest

from dictionary.models import Source


@admin.register(Source)
class SourceAdmin(admin.ModelAdmin[Source]):
    list_display = ["name", "licence", "url"]
    search_fields = ["name"]
    ordering = ["name"]

    def get_readonly_fields(self, request: HttpRequest, obj: Source | None = None) -> list[str]:
        # Imports know a source's entries by its slug.
        return ["slug"] if obj else []
