"""Time the steps of a run while reporting its progress."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from clustering.algorithms.allocation import without_collection
from clustering.algorithms.families import Stage
from lexicon.progress import Progress, silent


@dataclass(slots=True)
class OpenStage:
    """A stage under way. Set ``clusters`` to have the number reported."""

    name: str
    progress: Progress
    start: float
    end: float
    clusters: int | None = None

    def advance(self, fraction: float) -> None:
        self.progress(self.start + fraction * (self.end - self.start), self.name)


class StageLog:
    """Collects stages: ``with log.stage("Merging", until=0.9) as stage: ...``."""

    def __init__(self, progress: Progress = silent) -> None:
        self.stages: list[Stage] = []
        self._progress = progress
        self._done = 0.0

    @contextmanager
    def stage(self, name: str, *, until: float) -> Iterator[OpenStage]:
        """Run a stage that takes the whole work up to the share ``until``."""
        stage = OpenStage(name, self._progress, self._done, until)
        stage.advance(0)
        started = time.perf_counter()
        with without_collection():
            yield stage
        self.stages.append(Stage(name, time.perf_counter() - started, stage.clusters))
        self._done = until
        stage.advance(1)
