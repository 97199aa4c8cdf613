"""How long work reports its progress, without knowing who is watching."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from tqdm import tqdm

# Called with the share of the whole work that is done (0 to 1) and the name of the stage.
Progress = Callable[[float, str], None]


def silent(fraction: float, stage: str) -> None:
    """Report to nobody."""


def part_of(progress: Progress, start: float, end: float) -> Progress:
    """Map one step's 0 to 1 onto its part of the whole."""
    return lambda fraction, stage: progress(start + fraction * (end - start), stage)


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """Draw a bar on standard error, when that is a terminal."""
    layout = "{desc:<26} {percentage:3.0f}%|{bar}| {elapsed}"
    with tqdm(total=1.0, bar_format=layout, leave=False, disable=None) as bar:

        def report(fraction: float, stage: str) -> None:
            bar.n = min(fraction, 1.0)
            bar.set_description_str(stage)

        yield report
