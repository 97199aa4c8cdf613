import signal
import threading
from argparse import ArgumentParser
from typing import Any

import uvicorn
from django.conf import settings
from django.db import connection

from lexicon import plugins
from lexicon.commands import Command as NiselCommand
from lexicon.database import migrate
from nisel import first_administrator, server
from nisel.safety import refuse_unsafe_start
from nisel.starter import load_starter_data
from nisel.supervisor import Supervisor


class Command(NiselCommand):
    help = "Migrate, load the starter data into a new site, and run the site and a worker."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--port", type=int, default=8000, help="on 127.0.0.1 (default 8000)")
        parser.add_argument("--no-starter", action="store_true", help="begin with an empty site")

    def handle(self, *args: Any, port: int, no_starter: bool, **options: Any) -> None:
        refuse_unsafe_start()
        for plugin in plugins.broken():
            self.warn(plugin.complaint)
        listener = server.listen("127.0.0.1", port)
        migrate()
        if not no_starter and load_starter_data():
            self.stdout.write("Loaded the starter data; `nisel remove_starter` takes it away.")
        address = settings.NISEL_URL or f"http://127.0.0.1:{listener.getsockname()[1]}"
        self.stdout.write(f"Nisel is at {address}/")
        if first_administrator.is_vacant():
            link = address + first_administrator.claim_path()
            self.stdout.write(f"Become its first administrator at {link}")
        self.stdout.flush()
        connection.close()
        supervisor = Supervisor(concurrency=2)
        thread = threading.Thread(target=supervisor.run)
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        thread.start()
        try:
            uvicorn.Server(uvicorn.Config(server.APPLICATION, **server.OPTIONS)).run([listener])
        except KeyboardInterrupt:
            pass
        finally:
            supervisor.stopping.set()
            thread.join()
