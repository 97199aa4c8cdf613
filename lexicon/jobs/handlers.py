"""The functions that jobs run. Each app registers its own in its `tasks.py`."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django.utils.module_loading import autodiscover_modules

Work = Callable[..., dict[str, Any] | None]


@dataclass(frozen=True)
class Handler:
    work: Work
    clean_up: Callable[..., None] | None


_handlers: dict[str, Handler] = {}


def job_handler(
    name: str, *, clean_up: Callable[..., None] | None = None
) -> Callable[[Work], Work]:
    """Register ``work(job: RunningJob, **arguments)``, whose return value is the job's result.

    A job whose worker dies is run again, so the work must be safe to repeat: write the results
    inside ``job.finishing()``. ``clean_up(**arguments)`` runs after a failure or cancellation.
    Names are stored in the database, so they never change.
    """

    def register(work: Work) -> Work:
        _handlers[name] = Handler(work, clean_up)
        return work

    return register


def handler_named(name: str) -> Handler:
    if name not in _handlers:
        autodiscover_modules("tasks")
    return _handlers[name]
