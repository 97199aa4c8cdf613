import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from lexicon.charts import bar_chart, line_chart


def drawn(chart, tag):
    return etree.fromstring(str(chart)).findall(f"{{*}}{tag}")


@pytest.mark.parametrize(("horizontal", "length"), [(False, "height"), (True, "width")])
def test_bars_are_in_proportion_and_a_missing_value_has_none(horizontal, length):
    chart = bar_chart("T", "abc", {"n": [30, None, 10]}, horizontal=horizontal)
    long, short = (float(bar.get(length)) for bar in drawn(chart, "rect"))
    assert long == pytest.approx(3 * short, rel=0.01)


def test_labels_stay_text_and_a_screen_reader_hears_the_values():
    chart = bar_chart("<b>", ["ħ&<i>"], {"</svg>": [12.5]}, unit="%")
    assert drawn(chart, "title")[0].text == "<b>"
    assert drawn(chart, "desc")[0].text == "</svg>. ħ&<i>: 12.5%."
    assert "style" not in chart


def test_a_power_law_is_straight_on_logarithmic_axes():
    chart = line_chart("T", {"n": [(0, 5), (1, 100), (10, 10), (100, 1)]}, log_x=True, log_y=True)
    first, middle, last = (
        [float(dot.get(a)) for a in ("cx", "cy")] for dot in drawn(chart, "circle")
    )
    assert middle == pytest.approx([(a + b) / 2 for a, b in zip(first, last, strict=True)], abs=0.1)


@given(st.lists(st.tuples(*[st.integers(-(10**9), 10**9).map(lambda n: n / 1000)] * 2), max_size=8))
def test_every_point_is_inside_the_picture(points):
    chart = line_chart("T", {"n": points})
    *_, width, height = map(float, etree.fromstring(str(chart)).get("viewBox").split())
    dots = drawn(chart, "circle")
    assert len(dots) == len(points)
    assert all(0 <= float(d.get("cx")) <= width and 0 <= float(d.get("cy")) <= height for d in dots)
