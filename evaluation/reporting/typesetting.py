"""Write a table as plain text, CSV or LaTeX."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from evaluation.reporting.tables import Table
from lexicon.files import table_lines

_LATEX = str.maketrans(
    {
        **{special: rf"\{special}" for special in "&%$#_{}"},
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": "$<$",
        ">": "$>$",
        "[": "{[}",
        "–": "--",
        "α": r"$\alpha$",
        "ρ": r"$\rho$",
    }
)


def as_text(table: Table) -> str:
    grid = _grid(table)
    widths = [max(map(len, column)) for column in zip(*grid, strict=True)]
    lines = [
        "  ".join([label.ljust(widths[0]), *map(str.rjust, cells, widths[1:])]).rstrip()
        for label, *cells in grid
    ]
    return "\n".join([table.title, *lines, ""])


def as_csv(table: Table) -> Iterator[str]:
    """Each number has a cell of its own, unrounded."""
    details = list(
        dict.fromkeys(name for _label, row in table.rows for c in row for name, _v in c.details)
    )
    suffixes = ["", *(f" ({detail})" for detail in details)]
    header = [table.corner, *(column + suffix for column in table.columns for suffix in suffixes)]
    rows = (
        [label, *(v for cell in row for v in (cell.value, *map(dict(cell.details).get, details)))]
        for label, row in table.rows
    )
    return table_lines(header, rows)


def as_latex(table: Table) -> str:
    header, *rows = (
        "    " + " & ".join(text.translate(_LATEX) for text in row) + r" \\" for row in _grid(table)
    )
    lines = [
        "% " + _("Needs the booktabs package."),
        r"\begin{table}",
        r"  \centering",
        rf"  \begin{{tabular}}{{l{'r' * len(table.columns)}}}",
        r"    \toprule",
        header,
        r"    \midrule",
        *rows,
        r"    \bottomrule",
        r"  \end{tabular}",
        rf"  \caption{{{table.title.translate(_LATEX)}}}",
        rf"  \label{{tab:{table.name}}}",
        r"\end{table}",
    ]
    return "\n".join(lines) + "\n"


def _grid(table: Table) -> list[list[str]]:
    rows = [[label, *(cell.text for cell in cells)] for label, cells in table.rows]
    return [[table.corner, *table.columns], *rows]
