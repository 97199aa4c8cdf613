from django.urls import path

from clustering.workbench.views import editor, matrices, results, tools, usage

app_name = "workbench"
urlpatterns = [
    path("", tools.index, name="index"),
    path("usage/", usage.usage, name="usage"),
    path("tools/<str:name>/", tools.tool_page, name="tool"),
    path("results/<int:pk>/", results.result_page, name="result"),
    path("results/<int:pk>/download/", results.download, name="download"),
    path("results/<int:pk>/concordance/", results.concordance, name="concordance"),
    path("results/<int:pk>/propose/", results.propose, name="propose"),
    path("results/<int:pk>/delete/", results.delete, name="delete_result"),
    path("matrices/", matrices.matrix_list, name="matrices"),
    path("matrices/<int:pk>/", matrices.matrix_page, name="matrix"),
    path("matrices/<int:pk>/download/", matrices.download, name="download_matrix"),
    path("matrices/<int:pk>/delete/", matrices.delete, name="delete_matrix"),
    path("editor/", editor.grouping_list, name="groupings"),
    path("editor/<int:pk>/", editor.grouping_page, name="grouping"),
    path("editor/<int:pk>/download/", editor.download, name="download_grouping"),
    path("editor/<int:pk>/propose/", editor.propose, name="propose_grouping"),
    path("editor/<int:pk>/delete/", editor.delete, name="delete_grouping"),
]
