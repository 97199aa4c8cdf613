"""What the lexicon's admin pages share."""

from typing import Any, TypeVar

from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db.models import Model
from django.http import Http404, HttpRequest, HttpResponse
from django.template.response import TemplateResponse
from django.utils.text import capfirst

from accounts.models import User
from lexicon.parameters import whole_number

Row = TypeVar("Row", bound=Model)


class LexiconAdmin(admin.ModelAdmin[Row]):
    show_full_result_count = False
    show_facets = admin.ShowFacets.NEVER

    def lookup_allowed(self, lookup: str, value: str, request: HttpRequest | None = None) -> bool:
        """Allow only the list's own filters: any other could scan a million rows."""
        names = [item for item in self.list_filter if isinstance(item, str)]
        own = [f"{name}__{test}" for name in names for test in ("exact", "gte", "lt", "isnull")]
        own += [getattr(item, "parameter_name", "") for item in self.list_filter]
        return lookup in own and "\0" not in value

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        title = {"title": capfirst(self.opts.verbose_name_plural)}
        return super().changelist_view(request, title | (extra_context or {}))

    def row(self, request: HttpRequest, object_id: str | None) -> Row:
        if not self.has_view_permission(request):
            raise PermissionDenied
        if not (found := self.get_queryset(request).filter(pk=whole_number(object_id)).first()):
            raise Http404
        return found

    def acting_moderator(self, request: HttpRequest) -> User:
        """Only a moderator changes the lexicon, whatever other permissions staff are given."""
        if not (isinstance(request.user, User) and request.user.is_moderator):
            raise PermissionDenied
        return request.user

    def page(self, request: HttpRequest, name: str, **context: Any) -> HttpResponse:
        request.current_app = self.admin_site.name
        context |= {**self.admin_site.each_context(request), "opts": self.opts}
        return TemplateResponse(request, f"admin/lexicon/{name}.html", context)
