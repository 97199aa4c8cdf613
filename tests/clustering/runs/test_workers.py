import os
import signal

import pytest

from tests.support.site import Site, wait_for

START = """
from clustering.corpora import add_corpus
from clustering.runs import start_run
start_run(corpus=add_corpus(name="Large", files=[{path!r}]), method="root")
"""
BUSY_WORKER = """
import time
from lexicon.jobs.models import Job
counting = Job.objects.filter(parent__isnull=False, state="running")
while not counting.exists():
    assert Job.objects.filter(state__in=Job.ACTIVE).exists()
    time.sleep(0.02)
print(Job.objects.get(parent=None).worker.split(":")[-1])
"""
OUTCOME = """
from clustering.models import Run
run = Run.objects.get()
words = [word for each in run.proposals.all() for word in each.words]
print(run.state, run.job.attempts, run.summary.get("tokens"), len(words), len(set(words)))
"""


@pytest.mark.slow
def test_a_run_whose_worker_is_killed_while_counting_ends_once(tmp_path, text):
    repeats = 3000
    (tmp_path / "large.txt").write_text(f"{text}\n" * repeats, encoding="utf-8")
    with Site(tmp_path / "site", NISEL_JOB_SILENCE="5") as site:
        site.run("migrate")
        site.python(START.format(path=str(tmp_path / "large.txt")))
        site.start("worker", "--concurrency", 2)
        os.kill(int(site.python(BUSY_WORKER)), signal.SIGKILL)
        wait_for(lambda: site.python(OUTCOME).startswith(("done", "failed")), seconds=180)
        distinct = len(set(text.split()))
        assert site.python(OUTCOME) == f"done 2 {len(text.split()) * repeats} {distinct} {distinct}"
        assert not list((tmp_path / "site").rglob("shards/*/*"))
