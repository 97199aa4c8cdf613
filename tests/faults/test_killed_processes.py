import itertools
from concurrent.futures import ThreadPoolExecutor

import pytest
import requests

from tests.faults.jobs import ending_of, kill_worker_of, start_long_run
from tests.support.annotator import SimulatedAnnotator
from tests.support.site import wait_for
from tests.support.tokens import made_up_word, make_tokens, propose_word

pytestmark = pytest.mark.slow


def test_a_killed_workers_job_is_taken_up_again_and_its_results_appear_once(site):
    job = start_long_run(site)
    site.start("worker", "--concurrency", 1)
    kill_worker_of(site, job, attempt=1)
    assert ending_of(site, job) == ("done", 2, "")
    members = [str(row) for row in site.query("SELECT members FROM clustering_proposal")]
    assert len(set(members)) == len(members) > 40


def test_a_job_that_keeps_killing_its_worker_fails_with_the_reason(site):
    job = start_long_run(site)
    site.start("worker", "--concurrency", 1)
    for attempt in (1, 2, 3):
        kill_worker_of(site, job, attempt=attempt)
    state, _, reason = ending_of(site, job)
    assert state == "failed"
    assert "worker stopped in each of 3 attempts" in reason
    assert not site.query("SELECT 1 FROM clustering_proposal")


def test_whatever_was_acknowledged_survives_the_web_process(site):
    url = site.serve()
    study = site.python(
        "from evaluation.models import *; Item.objects.update(wanted=100);"
        "Study.objects.update(judgements_per_minute=9999);"
        "print(Study.objects.get().get_absolute_url())"
    )
    annotators = [SimulatedAnnotator(url + study).join() for _ in range(6)]
    numbers, amendments = itertools.count(), []

    def judge(annotator):
        while annotator.judge():
            pass

    def amend(token):
        while True:
            amendments.append(propose_word(url, token, made_up_word(next(numbers))))

    tokens = make_tokens(site, 3)
    with ThreadPoolExecutor(9) as pool:
        work = [pool.submit(judge, each) for each in annotators]
        work += [pool.submit(amend, token) for token in tokens]
        try:
            wait_for(lambda: len(amendments) > 10 and any(a.acknowledged[3:] for a in annotators))
        finally:
            site.server.kill()
    assert sum(isinstance(each.exception(), requests.RequestException) for each in work) > 3

    site.server.wait()
    site.serve(port=int(url.rpartition(":")[2]))
    for annotator in annotators:
        annotator.judge()  # Sends again the answer that was cut off.
    tickets = [int(shown.ticket) for each in annotators for shown, _ in each.acknowledged]
    stored = [ticket for [ticket] in site.query("SELECT ticket FROM evaluation_judgement")]
    assert sorted(stored) == sorted(tickets)
    assert set(amendments) <= {pk for [pk] in site.query("SELECT id FROM lexicon_amendment")}
