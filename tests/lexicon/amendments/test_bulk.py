import signal

import psutil
import pytest

from accounts.models import Notification
from lexicon.amendments import (
    accept,
    decide_in_bulk,
    propose,
    propose_affixes,
    propose_families,
    propose_words,
    reject,
    withdraw,
)
from lexicon.amendments.proposing import compose
from lexicon.jobs.models import Job
from lexicon.jobs.queue import cancel_job
from lexicon.jobs.running import RunningJob
from lexicon.models import Affix, Amendment, Batch, Cluster, Word
from tests.support.amending import change, family, publish, published, state, stored_rows
from tests.support.site import wait_for

pytestmark = pytest.mark.django_db


def send(*families, origin="run", origin_id=1, **fields):
    rows = [{"headword": words.split()[0], "words": words.split(), **fields} for words in families]
    return propose_families(rows, origin=origin, origin_id=origin_id)


def numbered(count):
    return [f"w{number}a w{number}b w{number}c" for number in range(count)]


def waiting():
    return list(Amendment.objects.pending().order_by("pk").values_list("pk", flat=True))


@pytest.fixture
def decide(run_jobs):
    def run(verdict, ids, kind="cluster", **options):
        job = decide_in_bulk(verdict, kind, ids, moderator=None, **options)
        run_jobs()
        job.refresh_from_db()
        return job

    return run


@pytest.fixture
def before_publishing(monkeypatch):
    """Do something at the moment when a job has staged everything and published nothing."""

    def arrange(action):
        report = RunningJob.progress

        def progress(job, fraction, stage):
            if stage == "Publishing":
                monkeypatch.undo()
                action(job)
            report(job, fraction, stage)

        monkeypatch.setattr(RunningJob, "progress", progress)

    return arrange


def test_a_new_run_proposes_only_what_differs_from_the_published_families():
    kiteb = family("kiteb", "ktieb", "kotba")
    family("dar", "djar", "dwejra")
    counts = send("ktieb kotba kittieb", "djar dar", "ħobż ħobża", "waħdu")
    assert (counts.proposed, counts.unchanged, counts.invalid) == (2, 1, 1)
    grown = Amendment.objects.pending().get(action="change")
    assert (grown.target_id, grown.change) == (
        kiteb,
        {"words": ["kiteb", "kittieb", "kotba", "ktieb"]},
    )


def test_a_run_that_joins_two_published_families_proposes_a_merge():
    family("kiteb", "jikteb", "kitbu"), family("ktieb", "kotba")
    send("kiteb jikteb kitbu ktieb kotba")
    accept(Amendment.objects.pending().get(action="merge").pk, moderator=None)
    assert Cluster.objects.get().members.count() == 5


def test_a_run_never_proposes_again_what_a_moderator_turned_down():
    send("kelb qalb", "kiteb ktieb kelma", "dar djar")
    wrong, mixed, deleted = waiting()
    reject(wrong, moderator=None, reason="unrelated")
    edit = compose(
        kind="cluster", action="add", change={"headword": "kiteb", "words": ["kiteb", "ktieb"]}
    )
    accept(mixed, moderator=None, edit=edit)
    target = accept(deleted, moderator=None).target_id
    accept(change("cluster", target, action="delete").pk, moderator=None)

    counts = send("qalb kelb", "kiteb ktieb kelma", "dar djar", origin_id=2)
    assert (counts.proposed, counts.rejected) == (0, 3)
    send("kiteb ktieb kelma kotba", origin_id=3)
    assert Amendment.objects.pending().get().change == {"words": ["kiteb", "kotba", "ktieb"]}


def test_a_study_seconds_a_run_with_its_votes_and_removes_what_the_crowd_removed():
    pk = family("kiteb", "ktieb", "kelb", "kotba")
    send("dar djar", confidence=0.4)
    votes = {"dar": {"kept": 3, "removed": 0, "unsure": 0}}
    assert send("dar djar", origin="study", confidence=0.9, votes=votes).seconded == 1
    send("dar djar", origin_id=2, confidence=0.5)
    amendment = Amendment.objects.from_origin("study", 1).from_origin("run", 2).get()
    assert (amendment.crowd_votes, amendment.confidence) == (votes, 0.9)

    send("kiteb ktieb", origin="study", votes={"kelb": {"kept": 0, "removed": 3, "unsure": 0}})
    accept(waiting()[-1], moderator=None)
    assert state("cluster", pk)["words"] == ["kiteb", "kotba", "ktieb"]


def test_lists_of_words_and_affixes_skip_what_is_published(decide):
    publish("word", text="dar")
    counts = propose_words(["dar", "ħut", "ħut", "x" * 300], evidence={"ħut": "12 times"})
    assert (counts.proposed, counts.unchanged, counts.invalid) == (1, 1, 1)
    assert Amendment.objects.pending().get().evidence == {"ħut": "12 times"}
    decide("accepted", waiting(), "word")
    propose_affixes([{"text": "-iet", "position": "suffix"}])
    decide("accepted", waiting(), "affix")
    assert set(Word.objects.values_list("text", flat=True)) == {"dar", "ħut"}
    assert Affix.objects.values_list("text", "source").get() == ("iet", "discovered")


def test_a_batch_is_accepted_without_its_conflicts_and_reverted_whole(decide):
    pk = family("kiteb", "ktieb")
    before, rows = published(), stored_rows()
    send(*numbered(120), "kiteb ktieb kotba")
    send("w0a w0b w0c w0d", origin_id=2)
    change("cluster", pk, stem="kit"), change("cluster", pk, stem="ktb")
    ids = waiting()

    job = decide("accepted", ids)
    assert (job.result["decided"], job.result["left"]) == (122, 2)
    assert Cluster.objects.count() == 121
    assert (state("cluster", pk)["stem"], len(state("cluster", pk)["words"])) == ("kit", 3)
    assert not Word.with_staged.filter(text="w0d")
    assert all(
        state("cluster", a.target_id)["headword"] == a.subject
        for a in Amendment.objects.filter(status="accepted")[:5]
    )

    assert decide("reverted", ids).result["decided"] == 122
    assert (published(), stored_rows(), waiting()) == (before, rows, ids)


def test_entries_are_accepted_in_bulk_with_one_digest_for_their_author(decide, contributor):
    for number in range(25):
        fields = {
            "headword": f"kelma{number}",
            "senses": [{"gloss": "word"}],
            "forms": [{"text": "kliem"}],
        }
        propose(kind="entry", action="add", change=fields, author=contributor)
    ids = waiting()
    decide("accepted", ids[:23], "entry")
    decide("rejected", ids, "entry", reason="Enough.")
    assert len(published()["entry"]) == 23
    accepted, rejected = Notification.objects.order_by("pk")
    assert accepted.subject == "23 of your amendments were accepted"
    assert "kelma0" in accepted.body
    assert (rejected.subject, "Enough." in rejected.body) == (
        "2 of your amendments were rejected",
        True,
    )


@pytest.mark.parametrize("mishap", ["cancelled", "failed"])
def test_an_interrupted_batch_shows_nothing_and_leaves_nothing(mishap, decide, before_publishing):
    family("kiteb", "ktieb")
    send(*numbered(110), "kiteb ktieb kotba")
    before, rows, ids = published(), stored_rows(), waiting()

    def interrupt(job):
        assert Cluster.with_staged.count() == 111
        assert published() == before
        if mishap == "failed":
            raise OSError(28, "No space left on device")
        cancel_job(job.row)

    before_publishing(interrupt)
    job = decide("accepted", ids)
    assert (job.state, "disk is full" in job.error) == (mishap, mishap == "failed")
    assert (published(), stored_rows(), waiting()) == (before, rows, ids)
    assert not Batch.objects.filter(published_at=None)


def test_what_people_do_while_a_batch_is_staged_prevails(decide, before_publishing, contributor):
    send(*numbered(4))
    propose(
        kind="cluster",
        action="add",
        change={"headword": "x", "words": ["x", "y"]},
        author=contributor,
    )
    ids = waiting()

    def meddle(job):
        accept(ids[0], moderator=None)
        reject(ids[1], moderator=None, reason="no")
        family("w2a", "w2b", "other")
        withdraw(ids[4], author=contributor)

    before_publishing(meddle)
    assert decide("accepted", ids).result["decided"] == 1
    assert sorted(str(cluster) for cluster in Cluster.with_staged.all()) == ["w0a", "w2a", "w3a"]
    assert Word.objects.count() == Word.with_staged.count() == 9


def test_a_second_attempt_publishes_once(decide, before_publishing):
    send(*numbered(3))
    before_publishing(lambda job: job.claim.update(state=Job.State.QUEUED))
    assert decide("accepted", waiting()).attempts == 2
    assert stored_rows()["Cluster"] == Cluster.objects.count() == 3


START_A_BATCH = """
from lexicon.amendments import decide_in_bulk, propose_families
from lexicon.models import Amendment
families = [{"headword": f"w{n}", "words": [f"w{n}x{m}" for m in range(9)]} for n in range(2000)]
propose_families(families)
ids = Amendment.objects.values_list("pk", flat=True)
decide_in_bulk("accepted", "cluster", ids, moderator=None)
"""
WAIT_FOR_STAGING = """
import time
from lexicon.models import Cluster
print("watching")
while not Cluster.with_staged.exists():
    time.sleep(0.01)
"""


@pytest.mark.slow
def test_a_batch_whose_worker_is_killed_is_taken_up_again_and_appears_once(site):
    site.environment["NISEL_JOB_SILENCE"] = "3"
    site.run("migrate")
    site.python(START_A_BATCH)
    counts = (
        "from lexicon.models import Cluster as C; print(C.objects.count(), C.with_staged.count())"
    )
    watcher = site.start("shell", "--no-imports", "--command", WAIT_FOR_STAGING)
    wait_for(lambda: "watching" in site.log.read_text())
    worker = psutil.Process(site.start("worker").pid)
    watcher.wait(90)
    for process in [*worker.children(recursive=True), worker]:
        process.send_signal(signal.SIGKILL)
    shown, stored = map(int, site.python(counts).split())
    assert shown == 0 < stored
    site.start("worker")
    wait_for(lambda: site.python(counts) == "2000 2000", what="the second attempt")
