from django.urls import include, path

from evaluation.views import downloads, judging, report, welcome

app_name = "evaluation"

_study = [
    path("", welcome.study, name="study"),
    path("video/", welcome.video, name="video"),
    path("practice/", welcome.practice, name="practice"),
    path("judge/", judging.judge, name="judge"),
    path("answer/", judging.answer, name="answer"),
    path("undo/", judging.undo, name="undo"),
    path("stop/", judging.stop, name="stop"),
    path("preview/", judging.preview, name="preview"),
    path("report/", report.report, name="report"),
    path("report/families/", report.families, name="families"),
    path("report/families/<int:number>/", report.family, name="family"),
    path("report/families/<int:number>/propose/", report.propose_family, name="propose_family"),
    path("report/annotators/", report.annotators, name="annotators"),
    path("report/annotators/<int:number>/", report.annotator, name="annotator"),
    path("report/propose/", report.propose, name="propose"),
    path("report/judgements.csv", downloads.judgements, name="judgements"),
    path("report/gold.tsv", downloads.gold, name="gold"),
    path("report/all.zip", downloads.everything, name="everything"),
    path("report/<slug:name>.<slug:extension>", downloads.figure, name="figure"),
]

urlpatterns = [
    path("studies/", welcome.studies, name="studies"),
    path("studies/<slug:key>/", include(_study)),
]
