import os
import signal

from tests.support.site import CHECKOUT, wait_for

FILL = "from tests.support.small_site import fill; print(fill())"
_START_RUN = """
from clustering.corpora import add_corpus
from clustering.runs import start_run
print(start_run(corpus=add_corpus(name="long", files=[{path!r}])).job_id)
"""


def start_long_run(site):
    """Queue a run that takes seconds, and return its job's id."""
    path = site.folder / "long.txt"
    path.write_bytes((CHECKOUT / "nisel" / "starter" / "sample.txt").read_bytes() * 2000)
    return int(site.python(_START_RUN.format(path=str(path))))


def job_row(site, job_id):
    [row] = site.query(f"SELECT state, attempts, worker, error FROM jobs_job WHERE id = {job_id}")
    return row


def kill_worker_of(site, job_id, *, attempt):
    wait_for(lambda: job_row(site, job_id)[:2] == ("running", attempt), what=f"attempt {attempt}")
    os.kill(int(job_row(site, job_id)[2].rpartition(":")[2]), signal.SIGKILL)


def ending_of(site, job_id):
    """Wait for a job to end, and return its state, attempts and error."""
    wait_for(lambda: job_row(site, job_id)[0] in ("done", "failed"), seconds=180, what="the job")
    state, attempts, _, error = job_row(site, job_id)
    return state, attempts, error
