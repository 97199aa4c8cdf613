from django.apps import AppConfig
from django.db.models.signals import post_delete, pre_delete
from django.utils.translation import gettext_lazy as _


class ClusteringConfig(AppConfig):
    name = "clustering"
    verbose_name = _("Corpora and runs")

    def ready(self) -> None:
        from clustering import stored_files
        from clustering.models import CachedArray, Corpus, CorpusFile, Run
        from lexicon.amendments.placing import register_family_finder

        for model in (CorpusFile, CachedArray):
            post_delete.connect(stored_files.release_file, model)
        post_delete.connect(stored_files.release_cache, Corpus)
        pre_delete.connect(stored_files.stop_run, Run)
        register_family_finder(_likeliest_families)


def _likeliest_families(word: str) -> list[int]:
    from clustering.selectors import likeliest_families  # Slow to import, so not at start-up.

    return [placement.family.pk for placement in likeliest_families(word)]
