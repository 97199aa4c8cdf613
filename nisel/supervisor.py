"""Keep a Celery worker running, and sweep for jobs that it or the broker lost."""

import contextlib
import logging
import os
import signal
import socket
import subprocess
import sys
import threading
from datetime import timedelta

from django.conf import settings
from django.db import connection
from django.utils import timezone

from accounts.outbox import keep_delivering_mail
from lexicon.database import refresh_stale_statistics
from lexicon.jobs.models import Worker
from lexicon.jobs.reserve import keep_reserve
from lexicon.jobs.sweep import delete_delivered_messages, sweep

logger = logging.getLogger(__name__)

ROUND_SECONDS = min(5.0, settings.NISEL_JOB_SILENCE / 3)
_GRACE_SECONDS = 3


class Supervisor:
    def __init__(self, *, concurrency: int) -> None:
        self.name = f"{socket.gethostname()}:{os.getpid()}"
        self.concurrency = concurrency
        self.stopping = threading.Event()

    def run(self) -> None:
        """Supervise until ``stopping`` is set, then stop the worker."""
        process = self._start()
        threading.Thread(target=keep_delivering_mail, args=[self.stopping], daemon=True).start()
        try:
            self._do_round()
            while not self.stopping.wait(ROUND_SECONDS):
                if process.poll() is not None:
                    logger.warning("The worker ended (%s); starting another", process.returncode)
                    self._stop(process)
                    process = self._start()
                self._do_round()
        finally:
            self._stop(process)

    def _start(self) -> subprocess.Popen[bytes]:
        # In a group of its own, so that Ctrl-C reaches it only through us. Not in a session of
        # its own, where Linux would ignore its low priority.
        return subprocess.Popen(
            [sys.executable, "-m", "nisel.worker", f"--concurrency={self.concurrency}"],
            stdin=subprocess.PIPE,
            process_group=0,
        )

    def _stop(self, process: subprocess.Popen[bytes]) -> None:
        """Let short jobs finish. A long one is killed, and taken up again later."""
        process.terminate()
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(_GRACE_SECONDS)
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
        process.communicate()

    def _do_round(self) -> None:
        try:
            now = timezone.now()
            Worker.objects.update_or_create(name=self.name, defaults={"seen_at": now})
            Worker.objects.filter(seen_at__lt=now - timedelta(hours=1)).delete()
            sweep()
            delete_delivered_messages()
            keep_reserve()
            refresh_stale_statistics()
        except Exception as error:  # The next round may find the database back.
            logger.warning("Could not sweep the jobs: %s", error)
        finally:
            connection.close()
