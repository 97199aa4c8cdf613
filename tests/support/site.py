"""Run `nisel` as its users do: real processes, with a data folder and database of their own."""

import contextlib
import os
import re
import signal
import socket
import sqlite3
import subprocess
import sys
import time
import urllib.request
import uuid
from pathlib import Path
from urllib.parse import urlsplit

import psycopg
import redis

CHECKOUT = Path(__file__).resolve().parents[2]


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def wait_for(condition, *, seconds=90, what="the condition"):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.1)
    return result


def answers(url):
    with contextlib.suppress(OSError), urllib.request.urlopen(url, timeout=30):
        return True
    return False


def delete_redis_keys(url, prefix):
    with contextlib.suppress(redis.ConnectionError), redis.from_url(url) as client:
        for key in client.scan_iter(f"{prefix}*"):
            client.delete(key)


class Site:
    """One installation. It uses PostgreSQL and Redis when the environment names them."""

    def __init__(self, folder, **environment):
        self.folder = Path(folder)
        self.folder.mkdir(parents=True, exist_ok=True)
        self.name = f"nisel_{uuid.uuid4().hex[:10]}"
        self.log = self.folder / "log.txt"
        self.processes = []
        self.environment = {
            **os.environ,
            "DJANGO_SETTINGS_MODULE": "nisel.settings",
            "NISEL_DATA_DIR": str(self.folder / "data"),
            "NISEL_REDIS_PREFIX": self.name,
            "PYTHONPATH": str(CHECKOUT),
            "PYTHONUNBUFFERED": "1",
            **environment,
        }
        self.environment.pop("DJANGO_ALLOW_ASYNC_UNSAFE", None)
        self.postgres = self.environment.get("DATABASE_URL")
        if self.postgres:
            self._on_server(f"CREATE DATABASE {self.name}")
            own = urlsplit(self.postgres)._replace(path=f"/{self.name}")
            self.environment["DATABASE_URL"] = own.geturl()

    def run(self, *arguments, check=True, **options):
        """Run a command to its end."""
        options = {"env": self.environment, "text": True, "timeout": 900, **options}
        done = subprocess.run(self._command(arguments), capture_output=True, **options)
        assert not (check and done.returncode), done.stderr
        return done

    def python(self, code):
        """Run code in the site's Django shell, and return what it printed."""
        return self.run("shell", "--no-imports", "--command", code).stdout.strip()

    def query(self, sql):
        """Ask the site's database directly, which is quick enough for polling."""
        if self.postgres:
            connection = psycopg.connect(self.environment["DATABASE_URL"])
        else:
            connection = sqlite3.connect(self.data / "nisel.sqlite3", timeout=30)
        with contextlib.closing(connection):
            return connection.execute(sql).fetchall()

    @property
    def data(self):
        return Path(self.environment["NISEL_DATA_DIR"])

    def start(self, *arguments, **options):
        """Start a command that keeps running, such as `worker`. It writes to ``log``."""
        with self.log.open("a") as log:
            process = subprocess.Popen(
                self._command(arguments),
                env=self.environment,
                stdout=log,
                stderr=log,
                **options,
            )
        self.processes.append(process)
        return process

    def serve(self, *flags, port=None):
        """Start `nisel serve`, and return its address once it answers."""
        port = port or free_port()
        self.server = self.start("serve", "--port", port, *flags)
        self.url = f"http://127.0.0.1:{port}"
        wait_for(lambda: self.server.poll() is not None or answers(f"{self.url}/health/"))
        assert self.server.poll() is None, self.log.read_text()
        return self.url

    @property
    def administrator_link(self):
        return re.findall(r"http\S+/setup/\S+", self.log.read_text())[-1]

    def stop(self):
        for process in self.processes:
            process.send_signal(signal.SIGTERM)
        for process in self.processes:
            with contextlib.suppress(subprocess.TimeoutExpired):
                process.wait(15)
            process.kill()

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.stop()
        if self.postgres:
            self._on_server(f"DROP DATABASE {self.name} WITH (FORCE)")
        if url := self.environment.get("REDIS_URL"):
            delete_redis_keys(url, self.name)

    def _command(self, arguments):
        return [sys.executable, "-m", "nisel", *map(str, arguments)]

    def _on_server(self, statement):
        with psycopg.connect(self.postgres, autocommit=True) as server:
            server.execute(statement)
