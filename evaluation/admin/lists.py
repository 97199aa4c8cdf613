from django.contrib import admin
from django.http import HttpRequest


class FilteredAdmin(admin.ModelAdmin):
    def lookup_allowed(self, lookup: str, value: str, request: HttpRequest | None = None) -> bool:
        """PostgreSQL cannot compare text with a NUL in it."""
        return "\0" not in value and super().lookup_allowed(lookup, value, request)
