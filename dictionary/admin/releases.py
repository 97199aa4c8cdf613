from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from accounts.access import SignedInRequest
from dictionary.exporting.releases import delete_release, start_release
from dictionary.models import Release


@admin.register(Release)
class ReleaseAdmin(admin.ModelAdmin[Release]):
    list_display = ["version", "published_at", "notes"]

    def save_model(  # type: ignore[override]
        self, request: SignedInRequest, obj: Release, form: Any, change: bool
    ) -> None:
        if change:
            obj.save(update_fields=["notes"])
        else:
            obj.pk = start_release(notes=obj.notes, moderator=request.user).pk
            obj.refresh_from_db()

    def response_add(
        self, request: HttpRequest, obj: Release, *args: Any, **kwargs: Any
    ) -> HttpResponse:
        return redirect(obj.job or obj)

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        return [str(release) for release in objs], {}, set(), []

    def delete_model(self, request: HttpRequest, obj: Release) -> None:
        delete_release(obj)

    def delete_queryset(self, request: HttpRequest, queryset: QuerySet[Release]) -> None:
        for release in queryset:
            delete_release(release)
