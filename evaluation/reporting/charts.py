"""A chart for each of the report's tables that has one."""

from collections.abc import Callable, Sequence

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from evaluation.reporting.tables import (
    Groups,
    alpha_labels,
    group_label,
    rating_labels,
    removal_labels,
)
from evaluation.statistics.agreement import Agreement
from evaluation.statistics.comparison import Comparison
from lexicon.charts import bar_chart
from lexicon.models import FamilyType


def report_charts(groups: Groups, comparison: Comparison | None) -> dict[str, SafeString]:
    """Return the charts under the names of their tables."""

    def shares(
        title: str, labels: Sequence[str], counts: Callable[[Agreement], list[int]]
    ) -> SafeString:
        series = {group_label(name): _percentages(counts(g)) for name, g in groups.items()}
        return bar_chart(title, labels, series, unit="%", horizontal=True)

    intact = {
        group_label(name): [
            100 * row.intact / row.judgements if (row := group.types.get(kind)) else None
            for kind in FamilyType.values
        ]
        for name, group in groups.items()
    }
    charts = {
        "removed": shares(
            _("Judgements by the share of words removed"),
            removal_labels(),
            lambda group: group.removal_bins,
        ),
        "agreement": shares(_("Families by alpha"), alpha_labels(), lambda g: g.alphas.bins),
        "agreement-without-outliers": shares(
            _("Families by alpha, without outliers"),
            alpha_labels(),
            lambda group: group.alphas_without_outliers.bins,
        ),
        "ratings": shares(_("Judgements by rating"), rating_labels(), lambda g: g.ratings),
        "types": _percent_chart([str(label) for label in FamilyType.labels], intact),
    }
    if comparison:
        both = [100 * (arm.share_intact or 0) for arm in (comparison.first, comparison.second)]
        charts["runs"] = _percent_chart([_("First run"), _("Second run")], {_("Intact"): [*both]})
    return charts


def _percent_chart(labels: list[str], series: dict[str, list[float | None]]) -> SafeString:
    title = _("Judgements with no word removed")
    return bar_chart(title, labels, series, unit="%", horizontal=True, x_label=title)


def _percentages(counts: list[int]) -> list[float | None]:
    return [round(100 * count / sum(counts), 1) if any(counts) else None for count in counts]
