"""How long a study's report takes to open, at the paper's size and at a hundred times that.

    python -m benchmarks.report [--scale N]

It uses PostgreSQL and Redis when DATABASE_URL and REDIS_URL are set. Nothing is cached: each
request reads every judgement and works out every figure.
"""

import argparse
import tempfile
import time
from statistics import median

import psutil
import requests

from tests.support.site import Site

_FILL = """
from tests.support.crowd import Crowd
from tests.support.studies import fill_study, moderator_session
study = fill_study(Crowd(0, 300 * {scale}, 151 * {scale}))
print(study.key, study.revision, moderator_session())
"""
_PAGES = ("report/", "report/families/", "report/families/1/", "report/annotators/")


def measure(site: Site, scale: int, target: int) -> None:
    key, judgements, session = site.python(_FILL.format(scale=scale)).split()
    print(f"{300 * scale} families, {151 * scale} annotators, {judgements} judgements")
    if site.postgres:  # A real study fills over hours, so the planner would know its size.
        site.python("from django.db import connection; connection.cursor().execute('ANALYZE')")
    server = psutil.Process(site.server.pid)

    def processor_seconds() -> float:
        return sum(sum(p.cpu_times()[:2]) for p in (server, *server.children(recursive=True)))

    for page in _PAGES:
        times, before = [], processor_seconds()
        for _ in range(3):
            started = time.monotonic()
            url = f"{site.url}/studies/{key}/{page}"
            reply = requests.get(url, cookies={"sessionid": session}, allow_redirects=False)
            assert reply.status_code == 200, reply.status_code
            times.append(time.monotonic() - started)
        print(
            f"  {page:20} median {median(times):.2f} s, slowest {max(times):.2f} s, processor "
            f"{(processor_seconds() - before) / len(times):.2f} s (target: {target} s)"
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scale", type=int, default=100)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, Site(folder) as site:
        site.serve("--no-starter")
        print("PostgreSQL" if site.postgres else "SQLite")
        measure(site, 1, target=1)
        measure(site, options.scale, target=5)


if __name__ == "__main__":
    main()
