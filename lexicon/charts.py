"""Bar and line charts, drawn on the server as SVG.

A chart is safe to put in a template, and is also a complete SVG file. Text takes the page's colour,
and the series colours stand out on light and dark alike, so no stylesheet is needed. A screen
reader hears the title and the values.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from html import escape
from itertools import cycle

from django.utils.safestring import SafeString, mark_safe

Bars = Mapping[str, Sequence[float | None]]
Lines = Mapping[str, Sequence[tuple[float, float]]]

COLOURS = ("#2f86b3", "#c9701c", "#3f9463", "#9a6bc4", "#c8537a", "#7d858c")
_DASHES = ("none", "7 4", "2 3", "9 3 2 3")  # So that lines differ by more than colour.
# Narrow, so that the text is still legible when a phone shrinks it.
_WIDTH, _SHOWN_WIDTH, _PLOT_HEIGHT = 400, 520, 170
_LEFT, _RIGHT = 46, _WIDTH - 14
_LETTER = 6.8  # The mean width of a letter at the font size of 12.
_MOST_SPOKEN = 24


@dataclass(frozen=True)
class _Axis:
    ticks: list[float]
    start: float
    end: float
    logarithmic: bool = False

    def place(self, value: float) -> float:
        scale = math.log10 if self.logarithmic else float
        low, high = scale(self.ticks[0]), scale(self.ticks[-1])
        return self.start + (scale(value) - low) / (high - low) * (self.end - self.start)


def bar_chart(
    title: str,
    labels: Sequence[str],
    series: Bars,
    *,
    unit: str = "",
    x_label: str = "",
    horizontal: bool = False,
) -> SafeString:
    """Draw one bar for each label in each series. Choose ``horizontal`` for long labels."""
    parts, top = _legend(series)
    values = [value for row in series.values() for value in row if value is not None]
    ticks = _ticks([0, *values])
    if horizontal:
        left = min(160, _LETTER * max((len(str(label)) for label in labels), default=0) + 12)
        axis = _Axis(ticks, left, _RIGHT - 36)
        start, step = top, 14.0 * len(series) + 10
        height = top + step * len(labels)
    else:
        axis = _Axis(ticks, top + _PLOT_HEIGHT, top)
        start, step = _LEFT, (_RIGHT - _LEFT) / max(len(labels), 1)
        height = axis.start + 22
        parts += _grid(axis, unit)
    every = math.ceil(_LETTER * max((len(str(label)) for label in labels), default=1) / step) or 1
    thickness = step * 0.76 / max(len(series), 1)
    for index, label in enumerate(labels):
        middle = start + step * (index + 0.5)
        if horizontal:
            parts.append(_text(axis.start - 6, middle + 4, _shortened(str(label), 22), "end"))
        elif index % every == 0:
            parts.append(_text(middle, axis.start + 16, label))
        for number, (row, colour) in enumerate(zip(series.values(), cycle(COLOURS))):
            if (value := row[index]) is None:
                continue
            side = middle - step * 0.38 + thickness * number
            near, far = sorted((axis.place(0), axis.place(value)))
            if horizontal:
                parts.append(_box(near, side, far - near, thickness - 1, colour))
                parts.append(_text(far + 4, side + thickness - 3, _figure(value, unit), "start"))
            else:
                parts.append(_box(side, near, thickness * 0.92, far - near, colour))
    spoken = {name: list(zip(labels, row, strict=True)) for name, row in series.items()}
    return _svg(title, _spoken(spoken, unit), parts, height, x_label)


def line_chart(
    title: str,
    series: Lines,
    *,
    unit: str = "",
    x_label: str = "",
    y_label: str = "",
    log_x: bool = False,
    log_y: bool = False,
) -> SafeString:
    """Draw a line through each series of (x, y). A logarithmic axis leaves out zero and below."""
    series = {
        name: [(x, y) for x, y in points if (x > 0 or not log_x) and (y > 0 or not log_y)]
        for name, points in series.items()
    }
    parts, top = _legend(series)
    if y_label:
        parts.append(_text(0, top + 4, y_label, "start"))
        top += 20
    points = [point for line in series.values() for point in line]
    across = _Axis(_ticks([x for x, _ in points], log_x), _LEFT, _RIGHT, log_x)
    heights = [y for _, y in points] + ([] if log_y else [0])
    up = _Axis(_ticks(heights, log_y), top + _PLOT_HEIGHT, top, log_y)
    parts += _grid(up, unit)
    parts += [_text(across.place(tick), up.start + 16, _figure(tick)) for tick in across.ticks]
    for line, colour, dashes in zip(series.values(), cycle(COLOURS), cycle(_DASHES)):
        placed = [(f"{across.place(x):.1f}", f"{up.place(y):.1f}") for x, y in line]
        path = " ".join(dict.fromkeys(map(",".join, placed)))
        parts.append(
            f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="2" '
            f'stroke-dasharray="{dashes}" stroke-linejoin="round"/>'
        )
        if len(placed) <= _MOST_SPOKEN:
            parts += [f'<circle cx="{x}" cy="{y}" r="3" fill="{colour}"/>' for x, y in placed]
    spoken = {name: [(_figure(x), y) for x, y in line] for name, line in series.items()}
    return _svg(title, _spoken(spoken, unit), parts, up.start + 22, x_label)


def _ticks(values: Sequence[float], logarithmic: bool = False) -> list[float]:
    """Return about five round numbers that span the values."""
    low, high = min(values, default=1), max(values, default=1)
    if logarithmic:
        first = math.floor(math.log10(low))
        last = max(math.ceil(math.log10(high)), first + 1)
        return [10.0**power for power in range(first, last + 1)]
    rough = (high - low or 4) / 5
    magnitude = 10.0 ** math.floor(math.log10(rough))
    step = next(magnitude * factor for factor in (1, 2, 5, 10) if magnitude * factor >= rough)
    first = math.floor(low / step + 1e-9)
    last = max(math.ceil(high / step - 1e-9), first + 1)
    return [step * multiple for multiple in range(first, last + 1)]


def _grid(axis: _Axis, unit: str) -> list[str]:
    parts = []
    for tick in axis.ticks:
        y = axis.place(tick)
        parts.append(f'<path d="M{_LEFT} {y:.1f}H{_RIGHT}" stroke="currentColor" opacity="0.18"/>')
        parts.append(_text(_LEFT - 6, y + 4, _figure(tick, unit), "end"))
    return parts


def _legend(names: Iterable[str]) -> tuple[list[str], float]:
    """Return the key, which a single series does without, and where the plot may start."""
    names = [_shortened(str(name), 50) for name in names]
    if len(names) < 2:
        return [], 10
    parts, x, y = [], 0.0, 4
    for name, colour in zip(names, cycle(COLOURS)):
        width = 30 + _LETTER * len(name)
        if x and x + width > _WIDTH:
            x, y = 0, y + 18
        parts += [_box(x, y, 11, 11, colour), _text(x + 16, y + 10, name, "start")]
        x += width
    return parts, y + 28


def _spoken(series: Mapping[str, Sequence[tuple[str, float | None]]], unit: str) -> str:
    sentences = []
    for name, pairs in series.items():
        sample = pairs[:: math.ceil(len(pairs) / _MOST_SPOKEN) or 1]
        said = (f"{label}: {_figure(value, unit)}" for label, value in sample if value is not None)
        sentences.append(f"{name}. {'; '.join(said)}.")
    return " ".join(sentences)


def _figure(value: float, unit: str = "") -> str:
    for size, letter in ((1e9, "G"), (1e6, "M"), (1e3, "k")):
        if abs(value) >= size * 0.9995:
            return f"{value / size:.3g}{letter}{unit}"
    return f"{value:.3g}{unit}"


def _shortened(text: str, length: int) -> str:
    return text if len(text) <= length else f"{text[: length - 1]}…"


def _text(x: float, y: float, text: str, anchor: str = "middle") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{escape(str(text))}</text>'


def _box(x: float, y: float, width: float, height: float, colour: str) -> str:
    size = f'width="{width:.1f}" height="{height:.1f}"'
    return f'<rect x="{x:.1f}" y="{y:.1f}" {size} rx="1.5" fill="{colour}"/>'


def _svg(title: str, description: str, parts: list[str], height: float, x_label: str) -> SafeString:
    if x_label:
        parts = [*parts, _text((_LEFT + _RIGHT) / 2, height + 13, x_label)]
        height += 20
    return mark_safe(
        f'<svg xmlns="http://www.w3.org/2000/svg" class="chart" role="img" width="{_SHOWN_WIDTH}" '
        f'viewBox="0 0 {_WIDTH} {height:.0f}" fill="currentColor" font-size="12" '
        f'font-family="system-ui, sans-serif"><title>{escape(str(title))}</title>'
        f"<desc>{escape(description)}</desc>{''.join(parts)}</svg>"
    )
