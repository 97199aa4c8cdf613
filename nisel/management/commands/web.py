from argparse import ArgumentParser
from typing import Any

import uvicorn
from django.conf import settings
from django.db import connection
from uvicorn.supervisors import Multiprocess

from lexicon.commands import Command as NiselCommand
from lexicon.database import prepare_default_database
from lexicon.errors import InputError
from nisel import server
from nisel.safety import refuse_unsafe_start


class Command(NiselCommand):
    help = "Run the site's web processes, with no worker and no starter data."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="to listen on (default 127.0.0.1)")
        parser.add_argument("--port", type=int, default=8000, help="(default 8000)")
        parser.add_argument("--processes", type=int, default=1, help="one a core suits (default 1)")

    def handle(self, *args: Any, host: str, port: int, processes: int, **options: Any) -> None:
        refuse_unsafe_start(host)
        if processes > 1 and not settings.REDIS_URL:
            raise InputError("several processes need REDIS_URL, to share chat and rate limits")
        listener = server.listen(host, port)
        prepare_default_database()
        connection.close()
        # A process that is busy importing must not be taken for a dead one.
        config = uvicorn.Config(
            server.APPLICATION, workers=processes, timeout_worker_healthcheck=60, **server.OPTIONS
        )
        if processes > 1:
            Multiprocess(config, sockets=[listener]).run()
        else:
            uvicorn.Server(config).run([listener])
