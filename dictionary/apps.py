from django.apps import AppConfig
from django.db.models.signals import post_migrate, pre_migrate
from django.utils.translation import gettext_lazy as _


class DictionaryConfig(AppConfig):
    name = "dictionary"
    verbose_name = _("Dictionary")

    def ready(self) -> None:
        from dictionary.amending.kind import EntryKind
        from dictionary.api.rate import api_rate
        from dictionary.importing import withdrawals
        from dictionary.search import indexes
        from lexicon.kinds import register

        withdrawals.watch()
        register(EntryKind())
        pre_migrate.connect(indexes.drop_indexes, sender=self)
        post_migrate.connect(indexes.after_migration, sender=self)
        api_rate()  # A mistyped setting stops the start, instead of failing each request.
