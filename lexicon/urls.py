from django.urls import path

from lexicon.views import api, contributions, lists, suggesting

app_name = "lexicon"
urlpatterns = [
    path("words/", lists.words, name="words"),
    path("affixes/", lists.affixes, name="affixes"),
    path("suggest/<slug:kind>/", suggesting.suggest, name="suggest"),
    path("amendments/", contributions.amendments, name="amendments"),
    path("amendments/recent/", contributions.contributions, name="contributions"),
    path("amendments/<int:pk>/", contributions.amendment, name="amendment"),
    path("amendments/<int:pk>/recording/", contributions.recording, name="recording"),
    path("amendments/<int:pk>/withdraw/", contributions.withdraw, name="withdraw"),
    path("api/v1/amendments/", api.Amendments.as_view(), name="api-amendments"),
    path("api/v1/amendments/<int:pk>/", api.OneAmendment.as_view(), name="api-amendment"),
    path("drafts/", contributions.act_on_drafts, name="drafts"),
    path("drafts/import/", contributions.upload_drafts, name="import-drafts"),
    path("drafts/<int:pk>/", suggesting.edit_draft, name="draft"),
]
