from django.urls import path

from clustering.views import affixes, queueing, runs, scores

app_name = "clustering"
urlpatterns = [
    path("runs/", runs.run_list, name="runs"),
    path("runs/new/", runs.new_run, name="new_run"),
    path("runs/compare/", scores.comparison, name="comparison"),
    path("runs/<int:pk>/", runs.run_page, name="run"),
    path("runs/<int:pk>/download/", runs.download, name="download"),
    path("runs/<int:pk>/scores/", scores.scores, name="scores"),
    path("runs/<int:pk>/gold/", scores.upload_gold, name="upload_gold"),
    path("runs/<int:pk>/affixes/", affixes.affixes, name="affixes"),
    path("runs/<int:pk>/send/", queueing.send_families, name="send_families"),
]
