import signal
from argparse import ArgumentParser
from typing import Any

from lexicon.commands import SiteCommand
from nisel.supervisor import Supervisor


class Command(SiteCommand):
    help = "Run a Celery worker, restart it if it dies, and recover lost jobs."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--concurrency", type=int, default=2, help="jobs at once (default 2)")

    def handle(self, *args: Any, concurrency: int, **options: Any) -> None:
        supervisor = Supervisor(concurrency=max(concurrency, 1))
        for stop in (signal.SIGINT, signal.SIGTERM):
            signal.signal(stop, lambda *_: supervisor.stopping.set())
        supervisor.run()
