from django.apps import AppConfig
from django.db.models.signals import post_delete, pre_delete
from django.utils.translation import gettext_lazy as _


class ClusteringConfig(AppConfig):
    name = "clustering"
    verbose_name = _("Corpora and runs")

    def ready(self) -> None:
        from clustering import stored_files
        from clustering.models import CachedArray, Corpus, CorpusFile, Run

        for model in (CorpusFile, CachedArray):
            post_delete.connect(stored_files.release_file, model)
        post_delete.connect(stored_files.release_cache, Corpus)
        pre_delete.connect(stored_files.stop_run, Run)
