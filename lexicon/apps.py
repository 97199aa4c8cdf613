from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class LexiconConfig(AppConfig):
    name = "lexicon"
    verbose_name = _("Lexicon")

    def ready(self) -> None:
        from accounts import personal_data
        from lexicon.amendments import contributions
        from lexicon.kinds import register
        from lexicon.kinds.affixes import AffixKind
        from lexicon.kinds.clusters import ClusterKind
        from lexicon.kinds.words import WordKind

        for kind in (WordKind(), AffixKind(), ClusterKind()):
            register(kind)
        personal_data.register(
            "amendments", contributions.personal_data, erase=contributions.erase_drafts
        )
