"""The report's tables, built once for the page, CSV, LaTeX and `nisel agreement`."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from django.utils.translation import gettext as _

from evaluation.models import Judgement
from evaluation.statistics.agreement import ALPHA_BINS, REMOVAL_BINS, Agreement, Alphas
from evaluation.statistics.alpha import Estimate
from evaluation.statistics.comparison import Comparison
from evaluation.statistics.judgements import CROWD, EXPERT, TEST
from lexicon.models import FamilyType

Groups = Mapping[str, Agreement]

UNDEFINED = "–"


@dataclass(frozen=True, slots=True)
class Cell:
    """``text`` is for reading. A spreadsheet gets ``value``, and the details in further columns."""

    text: str
    value: float | None = None
    details: tuple[tuple[str, float | None], ...] = ()


@dataclass(frozen=True)
class Table:
    name: str
    title: str
    note: str
    corner: str
    columns: Sequence[str]
    rows: Sequence[tuple[str, Sequence[Cell]]]


def group_label(group: str) -> str:
    return {EXPERT: _("Experts"), CROWD: _("Crowd"), TEST: _("Test families")}[group]


def removal_labels() -> list[str]:
    return ["0%", *(f"{low}–{high}%" for low, high in pairwise(REMOVAL_BINS))]


def alpha_labels() -> list[str]:
    return [_("below 0"), *(f"{low:g}–{high:g}" for low, high in pairwise((0, *ALPHA_BINS)))]


def rating_labels() -> list[str]:
    return [str(label) for label in Judgement.Rating.labels]


def report_tables(groups: Groups, comparison: Comparison | None = None) -> list[Table]:
    tables = [
        _removal(groups),
        _alphas(
            "agreement",
            _("Agreement"),
            _(
                "Krippendorff's alpha on keeping and removing, for each family that two people "
                "judged. A family is unanimous, and counts as 1, when every decision is the same. "
                "Borg and Gatt's table 3."
            ),
            {name: group.alphas for name, group in groups.items()},
        ),
        _alphas(
            "agreement-without-outliers",
            _("Agreement without outliers"),
            _(
                "An outlier disagrees with everyone else on a family. They are left out when "
                "they are at most a third of its annotators. Borg and Gatt's table 4."
            ),
            {name: group.alphas_without_outliers for name, group in groups.items()},
        ),
        _ratings(groups),
        _types(groups),
        _pooled(groups),
    ]
    return [table for table in tables if table.rows] + ([_runs(comparison)] if comparison else [])


def number(value: float | None, places: int = 3) -> Cell:
    return Cell(UNDEFINED if value is None else f"{value:.{places}f}", value)


def _count(value: int) -> Cell:
    return number(value, 0)


def _share(count: int, total: int) -> Cell:
    if not total:
        return Cell(UNDEFINED, 0, (("%", None),))
    return Cell(f"{count / total:.0%} ({count})", count, (("%", 100 * count / total),))


def _estimate(found: Estimate) -> Cell:
    interval = "" if found.low is None else f" [{found.low:.3f}, {found.high:.3f}]"
    details = ((_("low"), found.low), (_("high"), found.high))
    return Cell(number(found.value).text + interval, found.value, details)


def _p(value: float | None) -> Cell:
    return Cell("< 0.001", value) if value is not None and value < 0.001 else number(value)


def _bins(labels: Sequence[str], columns: Sequence[list[int]]) -> list[tuple[str, list[Cell]]]:
    return [
        (label, [_share(counts[index], sum(counts)) for counts in columns])
        for index, label in enumerate(labels)
    ]


def _removal(groups: Groups) -> Table:
    columns = [group.removal_bins for group in groups.values()]
    rows = _bins(removal_labels(), columns)
    rows.append((_("Judgements"), [_count(sum(counts)) for counts in columns]))
    note = _("Judgements by the share of known words removed. Borg and Gatt's table 2.")
    return Table("removed", _("Words removed"), note, _("Removed"), _labels(groups), rows)


def _alphas(name: str, title: str, note: str, groups: Mapping[str, Alphas]) -> Table:
    figures: dict[str, Callable[[Alphas], Cell]] = {
        _("Families"): lambda a: _count(a.clusters),
        _("Unanimous families"): lambda a: _count(int(a.is_unanimous.sum())),
        _("Judgements"): lambda a: _count(a.judgements),
        _("Annotators per family"): lambda a: number(
            a.judgements / a.clusters if a.clusters else None, 2
        ),
        _("Mean alpha"): lambda a: number(a.mean),
        _("Lowest alpha"): lambda a: number(a.lowest),
        _("Highest alpha"): lambda a: number(a.highest),
    }
    rows = [(label, [cell(a) for a in groups.values()]) for label, cell in figures.items()]
    labels = [f"α {label}" for label in alpha_labels()]
    rows += _bins(labels, [alphas.bins for alphas in groups.values()])
    return Table(name, title, note, _("Measure"), _labels(groups), rows)


def _ratings(groups: Groups) -> Table:
    rows = _bins(rating_labels(), [group.ratings for group in groups.values()])
    rows.append((_("Spearman's ρ"), [number(group.spearman.rho) for group in groups.values()]))
    rows.append(("p", [_p(group.spearman.p) for group in groups.values()]))
    note = _(
        "ρ is positive when worse ratings go with more words removed. Borg and Gatt's table 5."
    )
    return Table("ratings", _("Ratings"), note, _("Rating"), _labels(groups), rows)


def _types(groups: Groups) -> Table:
    names = dict(FamilyType.choices)
    rows = [
        (
            f"{group_label(group)}, {names.get(kind, kind)}",
            [
                _count(row.judgements),
                number(row.mean_rating, 2),
                _share(row.intact, row.judgements),
                _share(row.over_a_third_removed, row.judgements),
            ],
        )
        for group, found in groups.items()
        for kind, row in found.types.items()
    ]
    columns = [_("Judgements"), _("Mean rating"), _("Intact"), _("Over a third removed")]
    note = _("A rating of 1 is very good. Intact means no word removed. Borg and Gatt's table 6.")
    return Table("types", _("Concatenative and root-based"), note, _("Type"), columns, rows)


def _pooled(groups: Groups) -> Table:
    rows = [
        (_("Words (nominal)"), [_estimate(group.pooled_alpha) for group in groups.values()]),
        (_("Ratings (ordinal)"), [_estimate(group.rating_alpha) for group in groups.values()]),
    ]
    note = _("One alpha over all the families, with its 95 per cent bootstrap interval.")
    return Table("pooled", _("Pooled agreement"), note, _("Alpha on"), _labels(groups), rows)


def _runs(comparison: Comparison) -> Table:
    arms = comparison.first, comparison.second
    rows = [
        (_("Families"), [_count(arm.families) for arm in arms]),
        (_("Share of words removed"), [_estimate(arm.share_removed) for arm in arms]),
        (_("Share intact"), [number(arm.share_intact) for arm in arms]),
        (_("Mean rating"), [number(arm.rating, 2) for arm in arms]),
        (_("Words kept per family"), [number(arm.words_kept, 1) for arm in arms]),
        ("p", [_p(comparison.p), Cell("")]),
    ]
    note = _("Means over families. p is from a Mann-Whitney test on the share of words removed.")
    columns = [_("First run"), _("Second run")]
    return Table("runs", _("The two runs"), note, _("Measure"), columns, rows)


def _labels(groups: Mapping[str, object]) -> list[str]:
    return [group_label(name) for name in groups]
