from django.contrib.sitemaps import views as sitemap_views
from django.urls import path

from accounts.access import public
from dictionary import converters  # noqa: F401 - registers <text:...>
from dictionary.pages import browsing, downloads, entries, search, sitemaps, spelling

app_name = "dictionary"
urlpatterns = [
    path("", search.search_page, name="search"),
    path("search/help/", search.search_help, name="help"),
    path("search/completions/", search.completions, name="completions"),
    path("opensearch.xml", search.opensearch, name="opensearch"),
    path("entry/<text:slug>/", entries.entry_page, name="entry"),
    path("entry/<text:slug>/audio/", entries.audio, name="audio"),
    path("family/<int:pk>/<text:slug>/", entries.family_page, name="family"),
    path("root/<root:radicals>/", entries.root_page, name="root"),
    path("browse/", browsing.browse, name="browse"),
    path("browse/roots/", browsing.roots, name="roots"),
    path("browse/phrases/", browsing.phrase_book, name="phrases"),
    path("spelling/", spelling.spelling_page, name="spelling"),
    path("downloads/", downloads.downloads, name="downloads"),
    path("downloads/<text:version>/", downloads.downloads, name="release"),
    path("downloads/<text:version>/<text:name>", downloads.download, name="download"),
    path("robots.txt", sitemaps.robots),
    path(
        "sitemap.xml",
        public(sitemap_views.index),
        {"sitemaps": sitemaps.SITEMAPS, "sitemap_url_name": "dictionary:sitemap-section"},
        name="sitemap",
    ),
    path(
        "sitemap-<slug:section>.xml",
        public(sitemap_views.sitemap),
        {"sitemaps": sitemaps.SITEMAPS},
        name="sitemap-section",
    ),
]
