from typing import Any

from django.contrib import admin


class FilteredAdmin(admin.ModelAdmin):
    def lookup_allowed(self, lookup: str, value: str, request: Any = None) -> bool:
        """PostgreSQL cannot compare text with a NUL in it."""
        return "\0" not in value and super().lookup_allowed(lookup, value, request)
