import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from evaluation.statistics import alpha as alphas
from evaluation.statistics.figures import figures
from evaluation.statistics.judgement_file import read_judgements
from lexicon.files import named_file
from tests.support.independent import cluster_figures, package_alpha


def figures_of(rows):
    lines = ["annotator,cluster,word,kept,rating", *(",".join(map(str, row)) for row in rows)]
    return figures(read_judgements(named_file("judgements.csv", "\n".join(lines))))


def cluster_rows(cluster, marks, rating=1):
    return [
        (who, cluster, f"w{place}", mark.strip("?"), rating)
        for who, row in marks.items()
        for place, mark in enumerate(row)
    ]


def one_cluster(**marks):
    return figures_of(cluster_rows("c", marks))["clusters"]["c"]


def published(shared_data, name):
    table = np.genfromtxt(shared_data / "reliability" / f"{name}.csv", delimiter=",", skip_header=1)
    return table if name.startswith("hayes") else table.T


@pytest.mark.parametrize(
    ("name", "level", "expected"),
    [
        ("hayes-krippendorff-2007", "nominal", 0.4765),
        ("hayes-krippendorff-2007", "ordinal", 0.7598),
        ("krippendorff-2018-p290", "nominal", 0.743),
        ("krippendorff-2018-p290", "ordinal", 0.815),
        ("krippendorff-2018-p290", "interval", 0.849),
        ("krippendorff-2018-p290", "ratio", 0.797),
        ("wikipedia", "nominal", 0.691),
        ("wikipedia", "interval", 0.811),
    ],
)
def test_alpha_gives_the_published_values(shared_data, name, level, expected):
    units = published(shared_data, name)
    values = np.unique(units[~np.isnan(units)])
    counts = (units[:, :, None] == values).sum(axis=1)
    assert alphas.alpha(counts, level, values) == pytest.approx(expected, abs=5e-4)


def test_the_interval_on_ratings_matches_resampling_through_the_package(shared_data):
    units = published(shared_data, "hayes-krippendorff-2007")
    rows = [
        (who, unit, "w", 1, int(value) + 1)
        for (unit, who), value in np.ndenumerate(units)
        if not np.isnan(value)
    ]
    found = figures_of(rows)["rating_alpha"]
    assert found["value"] == pytest.approx(0.7598, abs=5e-5)
    # An independent bootstrap over the same units, through the package.
    chance = np.random.default_rng(1)
    again = [package_alpha(chance.choice(units, len(units)).T, "ordinal") for _ in range(600)]
    assert [found["low"], found["high"]] == pytest.approx(
        np.percentile(again, [2.5, 97.5]), abs=0.03
    )


def test_the_pooled_interval_matches_resampling_families_through_the_package():
    chance = np.random.default_rng(2)
    truth = chance.random((30, 1, 6)) < 0.7
    kept = (truth ^ (chance.random((30, 3, 6)) < 0.1)).astype(int)
    rows = [(who, c, f"w{w}", value, 1) for (c, who, w), value in np.ndenumerate(kept)]
    found = figures_of(rows)["pooled_alpha"]
    again = [package_alpha(np.hstack(chance.choice(kept, 30))) for _ in range(600)]
    assert found["value"] == pytest.approx(package_alpha(np.hstack(kept)))
    assert [found["low"], found["high"]] == pytest.approx(
        np.percentile(again, [2.5, 97.5]), abs=0.03
    )
    assert figures_of(rows[::-1])["pooled_alpha"] == pytest.approx(found)


@given(
    st.integers(1, 7).flatmap(
        lambda size: st.lists(
            st.text("1110?", min_size=size, max_size=size), min_size=1, max_size=7
        )
    )
)
def test_alpha_and_outliers_equal_the_package_applied_pair_by_pair(patterns):
    marks = {f"p{number}": pattern for number, pattern in enumerate(patterns)}
    values = {"1": 1, "0": 0, "?": None}
    expected = cluster_figures({who: [values[m] for m in row] for who, row in marks.items()})
    found = one_cluster(**marks)
    assert found["outliers"] == expected.pop("outliers")
    assert {key: found[key] for key in expected} == pytest.approx(expected)


def test_one_of_three_is_left_out_as_in_table_4():
    found = one_cluster(a="11100", b="11100", c="01111")
    assert (found["outliers"], found["alpha_without_outliers"]) == (["c"], 1.0)
    # Three words are split 2 to 1, among 10 keeps and 5 removals.
    assert found["alpha"] == pytest.approx(1 - 14 * 3 / (10 * 5))


def test_more_than_a_third_of_dissenters_all_stay():
    found = one_cluster(a="1100", b="0011")
    assert (found["outliers"], found["dissenters"]) == ([], ["a", "b"])
    assert found["alpha_without_outliers"] == found["alpha"] < 0


def test_everyone_keeping_everything_is_unanimous():
    found = figures_of(cluster_rows("c", {"a": "111", "b": "111"}))
    assert (found["clusters"]["c"]["alpha"], found["clusters"]["c"]["unanimous"]) == (1.0, True)
    assert found["spearman"] == {"rho": None, "p": None}


def test_clusters_with_no_overlap_are_left_out_of_the_mean():
    rows = [
        *cluster_rows("alone", {"a": "10"}),
        *cluster_rows("apart", {"a": "1?", "b": "?0"}),
        *cluster_rows("shared", {"a": "10", "b": "10"}),
    ]
    found = figures_of(rows)
    assert [cluster["alpha"] for cluster in found["clusters"].values()] == [None, None, 1.0]
    assert found["mean_alpha"] == 1.0
    assert figures_of(rows[:2])["mean_alpha"] is None


def test_bins_are_closed_above_and_unknown_words_are_not_counted_as_kept():
    marks = {"a": "0" + "1" * 19, "b": "0" * 3 + "1" * 17, "c": "01" + "?" * 18, "d": "0" * 20}
    assert figures_of(cluster_rows("c", marks))["removal_bins"] == [0, 1, 0, 1, 0, 0, 1, 0, 1]


def test_spearman_is_positive_when_bad_ratings_go_with_removals():
    marks = {1: "1111", 2: "0011", 3: "0111", 5: "0001"}
    rows = [row for rating, m in marks.items() for row in cluster_rows(rating, {"a": m}, rating)]
    assert figures_of(rows)["spearman"] == pytest.approx({"rho": 0.8, "p": 0.2})
