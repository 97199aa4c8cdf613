from django.contrib import admin
from django.urls import include, path, re_path
from django.views.i18n import set_language

from accounts.access import public
from accounts.views import admin_password, admin_sign_in
from dictionary.api.documentation import unknown_route
from nisel import first_administrator, health, status

urlpatterns = [
    path("health/", health.health, name="health"),
    # Routes are tried in order, so the busiest come first.
    path("api/v1/", include("dictionary.api.urls")),
    path("", include("dictionary.urls")),
    path("status/", status.status_page, name="status"),
    path("language/", public(set_language), name="set_language"),
    path("setup/<str:token>/", first_administrator.claim, name="first_administrator"),
    # These two stand in front of admin's own pages, which have no rate limit or second factor.
    path("admin/login/", admin_sign_in),
    path("admin/password_change/", admin_password),
    path("admin/", admin.site.urls),
    path("accounts/", include("allauth.urls")),
    path("jobs/", include("lexicon.jobs.urls")),
    path("workbench/", include("clustering.workbench.urls")),
    path("", include("accounts.urls")),
    path("", include("lexicon.urls")),
    path("", include("clustering.urls")),
    path("", include("evaluation.urls")),
    path("", include("chat.urls")),
    re_path(r"^api/v1/[\s\S]*/\Z", unknown_route),
]
