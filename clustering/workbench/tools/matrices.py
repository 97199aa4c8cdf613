"""Write a whole weight matrix, as a start for one's own or to check a file."""

from clustering.workbench.tools.tool import Context, Field, Kind, Report, Tool
from clustering.workbench.tools.weights import PRESETS, Matrix, read_weights
from lexicon.files import Source


def _run(context: Context, *, file: Source | None, preset: str) -> Report:
    weigh = PRESETS[preset].weigh
    matrix = read_weights(file, weigh, **context.reading) if file else Matrix(weigh)
    header, *rows = matrix.table()
    return Report([str(letter) for letter in header], rows)


TOOL = Tool(
    title="Weight matrix",
    description="Write a full weight matrix, for align and distance to read after you edit it.",
    fields=(
        Field("file", Kind.FILE, "A matrix whose weights replace the preset's", positional=True),
        Field(
            "preset",
            Kind.CHOICE,
            "The weights to start from",
            default="attard",
            choices={name: preset.label for name, preset in PRESETS.items()},
        ),
    ),
    run=_run,
    # Its page is the grid editor.
    has_page=False,
)
