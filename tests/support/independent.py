"""The report's figures worked out again, slowly and plainly, with none of Nisel's own code."""

from collections import Counter, defaultdict
from fractions import Fraction
from statistics import mean

import krippendorff
import lxml.html
import numpy as np
from scipy.stats import spearmanr

_REMOVAL_BOUNDS = [0, 5, 10, 15, 20, 40, 60, 80, 100]


def package_alpha(rows, level="nominal"):
    """``rows`` has a list of values for each annotator, with None for no decision."""
    table = np.array(rows, dtype=float)
    table = table[:, (~np.isnan(table)).sum(axis=0) > 1]
    values = set(table[~np.isnan(table)])
    if len(values) < 2:
        return 1.0 if values else None
    return round(krippendorff.alpha(table, level_of_measurement=level), 12)


def cluster_figures(decisions):
    """``decisions`` maps each annotator to their list of 1, 0 and None."""
    decisions = {who: row for who, row in decisions.items() if set(row) != {None}}
    if not decisions:
        return {"alpha": None, "alpha_without_outliers": None, "outliers": []}

    def is_outlier(who):
        pairs = (package_alpha([decisions[who], decisions[o]]) for o in decisions if o != who)
        low = 0
        for alpha in pairs:
            if alpha is not None and alpha >= 0.4:
                return False
            low += alpha is not None
        return low > 0

    outliers = [who for who in decisions if is_outlier(who)]
    if len(outliers) > len(decisions) / 3:
        outliers = []
    rest = [row for who, row in decisions.items() if who not in outliers]
    return {
        "alpha": package_alpha(list(decisions.values())),
        "alpha_without_outliers": package_alpha(rest),
        "outliers": outliers,
    }


def expected_column(answers, types):
    """Return one group's column of each table, from (annotator, Shown, Choice) triples."""
    by_family, ratings, points = defaultdict(dict), defaultdict(dict), []
    for who, shown, choice in answers:
        row = [None if w in choice.unknown else int(w not in choice.removed) for w in shown.words]
        if set(row) != {None}:
            by_family[shown.headword][who] = row
            ratings[shown.headword][who] = choice.verdict
            share = Fraction(row.count(0), len(row) - row.count(None))
            points.append((choice.verdict, share, types[shown.headword]))
    clusters = {name: cluster_figures(rows) for name, rows in by_family.items()}
    removal = Counter(next(b for b in _REMOVAL_BOUNDS if 100 * p[1] <= b) for p in points)
    correlation = spearmanr([p[0] for p in points], [float(p[1]) for p in points])
    people = sorted({who for who, _, _ in answers})
    words = [
        [
            value
            for rows in by_family.values()
            for value in rows.get(who, [None] * len(next(iter(rows.values()))))
        ]
        for who in people
    ]
    rated = [[family.get(who) for family in ratings.values()] for who in people]
    return {
        "removed": [*_shares([removal[bound] for bound in _REMOVAL_BOUNDS]), str(len(points))],
        "agreement": _alpha_column(clusters, by_family, "alpha"),
        "agreement-without-outliers": _alpha_column(clusters, by_family, "alpha_without_outliers"),
        "ratings": [
            *_shares([sum(p[0] == rating for p in points) for rating in range(1, 6)]),
            f"{correlation.statistic:.3f}",
            "< 0.001" if correlation.pvalue < 0.001 else f"{correlation.pvalue:.3f}",
        ],
        "pooled": [f"{package_alpha(words):.3f}", f"{package_alpha(rated, 'ordinal'):.3f}"],
        "types": [
            _type_row([p for p in points if p[2] == t]) for t in sorted({p[2] for p in points})
        ],
    }


def reported_column(html, group):
    """Read the same from the report page. It leaves out the intervals and the unanimous count."""
    page, found = lxml.html.fromstring(html), {}
    for section in page.xpath("//section[@class='figure']"):
        name, headings = section.get("id"), section.xpath(".//thead//th/text()")
        rows = [[cell.text_content() for cell in row] for row in section.xpath(".//tbody/tr")]
        if name == "types":
            found[name] = [row[1:] for row in rows if row[0].startswith(group)]
        else:
            cells = (row[headings.index(group)] for row in rows if "Unanimous" not in row[0])
            found[name] = [cell.split(" [")[0] for cell in cells]
    return found


def _shares(counts, total=None):
    return [f"{count / (total or sum(counts)):.0%} ({count})" for count in counts]


def _alpha_column(clusters, by_family, key):
    defined = {name: row for name, row in clusters.items() if row[key] is not None}
    alphas = [row[key] + 0.0 for row in defined.values()]
    judgements = sum(len(by_family[name]) for name in defined)
    if key != "alpha":
        judgements -= sum(len(row["outliers"]) for row in defined.values())
    bins = Counter(-1 if a < 0 else next(b for b in range(1, 6) if a <= b / 5) for a in alphas)
    return [
        *(str(len(alphas)), str(judgements), f"{judgements / len(alphas):.2f}"),
        *(f"{figure(alphas):.3f}" for figure in (mean, min, max)),
        *_shares([bins[bound] for bound in (-1, 1, 2, 3, 4, 5)]),
    ]


def _type_row(points):
    counts = [sum(p[1] == 0 for p in points), sum(p[1] > Fraction(1, 3) for p in points)]
    return [str(len(points)), f"{mean(p[0] for p in points):.2f}", *_shares(counts, len(points))]
