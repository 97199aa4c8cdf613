"""Interface wording for names that the algorithms, which know no Django, give in English."""

from django.utils.translation import gettext_lazy as _

FILTER_NAMES = {
    "glued": _("words with a glued article"),
    "numbers": _("numbers"),
    "function": _("function words"),
    "proper": _("proper nouns"),
    "foreign": _("foreign words"),
    "damaged": _("damaged words"),
    "rare": _("rare words"),
}
