from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from nisel.models import StarterData
from nisel.starter import remove_starter_data


@admin.register(StarterData)
class StarterDataAdmin(admin.ModelAdmin[StarterData]):
    """One page with one button, which leaves the admin's menu once it has been used."""

    def get_queryset(self, request: HttpRequest) -> QuerySet[StarterData]:
        return StarterData.objects.filter(removed_at=None)

    def has_view_permission(self, request: HttpRequest, obj: StarterData | None = None) -> bool:
        return getattr(request.user, "is_moderator", False)

    def has_module_permission(self, request: HttpRequest) -> bool:
        return self.has_view_permission(request) and self.get_queryset(request).exists()

    def has_add_permission(self, request: HttpRequest, obj: StarterData | None = None) -> bool:
        return False

    has_change_permission = has_delete_permission = has_add_permission

    def changelist_view(self, request: HttpRequest, extra_context: object = None) -> HttpResponse:
        if not self.has_module_permission(request):
            return redirect("admin:index")
        if request.method == "POST":
            remove_starter_data()
            self.message_user(request, _("The starter data is gone."))
            return redirect("admin:index")
        context = {**self.admin_site.each_context(request), "title": _("Starter data")}
        return render(request, "nisel/starter_data.html", context)
