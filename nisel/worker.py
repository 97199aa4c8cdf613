"""The Celery worker process that the supervisor starts."""

import os
import signal
import sys
import threading
import warnings

from celery.exceptions import SecurityWarning

from nisel.celery import app


def _die_with_supervisor() -> None:
    # The pipe closes however the supervisor ends, even by SIGKILL.
    os.read(0, 1)
    os.killpg(0, signal.SIGKILL)


if __name__ == "__main__":
    threading.Thread(target=_die_with_supervisor, daemon=True).start()
    os.environ.setdefault("CELERY_SKIP_CHECKS", "1")
    # Celery's warning to root is about pickle, which is off.
    warnings.simplefilter("ignore", SecurityWarning)
    # Jobs yield the processor to the pages that people are waiting for.
    os.nice(10)
    quiet = ["--without-gossip", "--without-mingle", "--without-heartbeat"]
    app.start(["--quiet", "worker", *quiet, *sys.argv[1:]])
