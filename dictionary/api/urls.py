from django.urls import path

from dictionary import converters  # noqa: F401 - registers <text:...>
from dictionary.api import documentation, lexicon, search, spelling

urlpatterns = [
    path("search/", search.Search.as_view(), name="api-search"),
    path("lookup/", search.Lookup.as_view(), name="api-lookup"),
    path("entries/", lexicon.Entries.as_view(), name="api-entries"),
    path("entries/<text:slug>/", lexicon.OneEntry.as_view(), name="api-entry"),
    path("words/", lexicon.Words.as_view(), name="api-words"),
    path("affixes/", lexicon.Affixes.as_view(), name="api-affixes"),
    path("clusters/", lexicon.Clusters.as_view(), name="api-clusters"),
    path("clusters/<int:id>/", lexicon.OneCluster.as_view(), name="api-cluster"),
    path("roots/", lexicon.Roots.as_view(), name="api-roots"),
    path("roots/<root:radicals>/", lexicon.OneRoot.as_view(), name="api-root"),
    path("spelling/", spelling.Check.as_view(), name="api-spelling"),
    path("spelling/restore/", spelling.Restore.as_view(), name="api-restore"),
    path("schema/", documentation.Schema.as_view(), name="api-schema"),
    path("docs/", documentation.docs, name="api-docs"),
]
