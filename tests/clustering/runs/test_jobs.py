import gzip

import pytest
from django.core.management import call_command

from clustering import run_job, sharding
from clustering.corpora import add_corpus
from clustering.known import settled_families
from clustering.models import Corpus, Proposal
from clustering.runs import run_now, start_run
from clustering.selectors import word_groups
from lexicon.errors import InputError
from lexicon.files import named_file
from lexicon.jobs.models import Job
from lexicon.jobs.queue import cancel_job
from lexicon.models import Affix, Cluster, KnownFamily
from lexicon.words import ensure_words

pytestmark = pytest.mark.django_db


def stage_names(run):
    return [stage["name"] for stage in run.stages]


def publish(*words, starter=False):
    rows = ensure_words(words, starter=starter)
    cluster = Cluster.objects.create(headword=rows[words[0]], is_starter=starter)
    cluster.members.set(rows.values())


def test_the_same_bytes_are_stored_once_and_go_with_their_last_corpus(
    corpus, text, storage, django_capture_on_commit_callbacks
):
    twin = add_corpus(name="", files=[named_file("../b.txt", text), named_file("c.txt", text)])
    run_now(corpus=twin, method="segmentation")
    assert (twin.name, twin.files.count(), len(storage("corpora"))) == ("b.txt", 1, 1)
    with django_capture_on_commit_callbacks(execute=True):
        twin.delete()
    assert len(storage("")) == 1
    with django_capture_on_commit_callbacks(execute=True):
        corpus.delete()
    assert not storage("")


@pytest.mark.parametrize("content", [b"", b"\x89PNG\r\n\x1a\n" + bytes(range(256)) * 9])
def test_one_unreadable_file_stores_nothing(content, storage):
    with pytest.raises(InputError, match=r"bad\.png"):
        add_corpus(name="x", files=[named_file("a.txt", "kelb"), named_file("bad.png", content)])
    assert not Corpus.objects.exists()
    assert not storage("")


@pytest.mark.parametrize("method", ["hybrid", "segmentation", "root", "bigram"])
def test_a_sharded_job_downloads_what_the_command_writes(
    method, text, tmp_path, monkeypatch, storage, moderator_client
):
    monkeypatch.setattr(sharding, "SHARD_CHARACTERS", 1500)
    path = tmp_path / "topics.txt.gz"
    path.write_bytes(gzip.compress(text.encode()))
    run = run_now(corpus=add_corpus(name="x", files=[path]), method=method)
    assert run.job.parts.count() >= 4
    assert not storage("shards")
    call_command("cluster", path, "--method", method, "--output", tmp_path / "out.tsv")
    download = moderator_client.get(f"/runs/{run.pk}/download/")
    assert download.content == (tmp_path / "out.tsv").read_bytes()


def test_a_second_run_reuses_counts_and_vectors_unless_they_are_damaged(corpus, storage):
    first, second = (run_now(corpus=corpus, method="segmentation") for _ in range(2))
    assert {"Counting", "Building vectors"} <= set(stage_names(first))
    assert stage_names(second)[:3] == ["Reusing counts", "Choosing words", "Reusing vectors"]
    assert "Building vectors" in stage_names(run_now(corpus=corpus, method="segmentation", seed=1))
    for path in storage("cache"):
        path.write_bytes(path.read_bytes()[:100])
    third = run_now(corpus=corpus, method="segmentation")
    assert stage_names(third) == stage_names(first)
    assert word_groups(first) == word_groups(second) == word_groups(third)


def interrupt_saving(monkeypatch, interruption):
    """Let the first batch of proposals be written, then interrupt once."""
    monkeypatch.setattr(run_job, "PROPOSALS_AT_ONCE", 2)
    convert, calls = run_job.as_proposal, []

    def as_proposal(run, family):
        calls.append(family)
        if len(calls) == 3:
            assert Proposal.objects.count() == 2
            interruption()
        return convert(run, family)

    monkeypatch.setattr(run_job, "as_proposal", as_proposal)


def test_a_worker_given_up_for_dead_adds_nothing_to_its_successor(corpus, monkeypatch, run_jobs):
    run = start_run(corpus=corpus, method="bigram")

    def take_over():
        assert not run.families.exists()
        Job.objects.update(state=Job.State.QUEUED)
        run_jobs()

    interrupt_saving(monkeypatch, take_over)
    run_jobs()
    run.refresh_from_db()
    assert (run.job.attempts, run.state) == (2, "done")
    assert word_groups(run) == word_groups(run_now(corpus=corpus, method="bigram"))


def test_cancelling_leaves_no_proposals(corpus, monkeypatch, run_jobs):
    run = start_run(corpus=corpus, method="bigram")
    interrupt_saving(monkeypatch, lambda: cancel_job(run.job))
    run_jobs()
    run.refresh_from_db()
    assert (run.state, run.finished_at, Proposal.objects.count()) == ("cancelled", None, 0)


def test_deleting_a_waiting_run_cancels_its_job(corpus):
    start_run(corpus=corpus, method="root").delete()
    assert Job.objects.get().state == "cancelled"


def test_too_little_text_fails_with_advice():
    with pytest.raises(InputError, match="lower least count"):
        run_now(corpus=add_corpus(name="x", files=[named_file("a.txt", "kelb")]))


def test_a_word_list_is_taken_as_it_is():
    files = [named_file("a.csv", "word;count\nkiteb;4\nkitbu;1\n")]
    run = run_now(corpus=add_corpus(name="x", files=files, is_word_list=True), method="root")
    assert word_groups(run) == [{"kiteb", "kitbu"}]


def test_moderators_outrank_the_crowd_and_starter_families_never_count():
    publish("Kiteb", "karta")
    publish("ħadem", "fabbrika", starter=True)
    KnownFamily.objects.create(origin="study:1", words=["kiteb", "ktieb"])
    KnownFamily.objects.create(origin="study:1", words=["informa", "dokument"])
    assert settled_families() == (("dokument", "informa"), ("karta", "kiteb"))


def test_settled_families_guide_a_run_unless_turned_off(corpus):
    publish("kiteb", "fabbrika")
    for use_known in (True, False):
        groups = word_groups(run_now(corpus=corpus, method="bigram", use_known=use_known))
        assert any({"kiteb", "fabbrika"} <= group for group in groups) == use_known


def test_the_affix_table_replaces_the_methods_own(corpus):
    Affix.objects.create(text="azzjoni", position="suffix")
    run = run_now(corpus=corpus, method="bigram", use_affix_table=True)
    analyses = [member["analysis"] for each in run.proposals.all() for member in each.members]
    assert [each for each in analyses if "+" in each] == ["[inform]+azzjoni"]
