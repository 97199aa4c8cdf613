"""The charts on a page of word statistics."""

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from clustering.workbench.models import Result
from lexicon.charts import bar_chart, line_chart

_MOST_LETTERS = 30


def charts_of(result: Result) -> dict[str, SafeString]:
    if result.tool != "wordstats" or not result.details:
        return {}
    letters = result.details["letters"]
    total = sum(count for _letter, count in letters)
    shown = letters[:_MOST_LETTERS]
    return {
        "ranks": line_chart(
            _("Rank and frequency"),
            {_("Count"): result.details["curve"]},
            x_label=_("Rank"),
            y_label=_("Count"),
            log_x=True,
            log_y=True,
        ),
        "letters": bar_chart(
            _("Letter frequencies"),
            [letter for letter, _count in shown],
            {_("Share"): [100 * count / total for _letter, count in shown]},
            unit="%",
            horizontal=True,
        ),
    }
