"""A PostgreSQL and a Redis of a test's own, which it may stop and start."""

import os
import shutil
import signal
import subprocess
import tempfile
from pathlib import Path

import psycopg
import redis

from tests.support.requirements import missing
from tests.support.site import free_port, wait_for


class Service:
    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *error):
        self.stop()

    def start(self):
        self.process = self.launch()
        wait_for(self.answers, what=type(self).__name__)

    def stop(self):
        """Stop at once, as in a crash. PostgreSQL passes this signal to its children."""
        self.process.send_signal(self.crash)
        self.process.wait()


class OwnRedis(Service):
    crash = signal.SIGKILL

    def __init__(self):
        self.program = shutil.which("redis-server") or missing("there is no redis-server")
        self.port = free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"

    def launch(self):
        command = [self.program, "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]
        return subprocess.Popen(command, stdout=subprocess.DEVNULL)

    def answers(self):
        try:
            with redis.from_url(self.url) as client:
                return client.ping()
        except redis.ConnectionError:
            return False


class OwnPostgres(Service):
    crash = signal.SIGQUIT

    def __init__(self):
        found = shutil.which("initdb") or max(
            Path("/usr/lib").glob("postgresql/*/bin/initdb"), default=None
        )
        self.programs = Path(found or missing("there is no PostgreSQL server")).parent
        self.port = free_port()
        self.url = f"postgres://nisel@127.0.0.1:{self.port}/postgres"
        self.folder = tempfile.mkdtemp(prefix="nisel-postgres-")
        self.options = {"cwd": self.folder, "stdout": subprocess.DEVNULL}
        if os.geteuid() == 0:  # PostgreSQL refuses to run as root.
            self.options["user"] = "postgres"
            shutil.chown(self.folder, "postgres")
        flags = ["-U", "nisel", "-A", "trust", "-E", "UTF8", "--locale", "C.UTF-8", "--no-sync"]
        subprocess.run([self.programs / "initdb", *flags, "data"], check=True, **self.options)

    def __exit__(self, *error):
        self.stop()
        shutil.rmtree(self.folder)

    def launch(self):
        command = [self.programs / "postgres", "-D", "data", "-k", "", "-p", str(self.port)]
        return subprocess.Popen(
            [*command, "-h", "127.0.0.1"], stderr=subprocess.DEVNULL, **self.options
        )

    def answers(self):
        try:
            psycopg.connect(self.url).close()
        except psycopg.OperationalError:
            return False
        return True
