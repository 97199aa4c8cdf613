import pytest

from clustering import spelling_keys
from clustering.selectors import likeliest_families
from lexicon.jobs.models import Job
from lexicon.models import Batch, Cluster
from lexicon.words import ensure_words

pytestmark = pytest.mark.django_db


def publish(words, **fields):
    rows = list(ensure_words(words.split()).values())
    cluster = Cluster.objects.create(headword=rows[0], **fields)
    cluster.members.set(rows)
    return cluster


def best(word):
    return next((each.family for each in likeliest_families(word)), None)


def test_a_new_word_finds_its_family_with_a_reason(django_assert_max_num_queries):
    writing, informing = publish("kiteb ktieb kittieb"), publish("informa informat")
    publish("ħadem ħaddiem")
    assert best("l-informazzjoni") == informing
    assert best("żarbun") is None
    with django_assert_max_num_queries(8):
        placement = likeliest_families("miktub")[0]
    assert placement.family == writing
    assert "k-t-b" in placement.reason


def test_every_change_counts_at_once():
    cluster = publish("ħadem ħaddiem")
    assert best("miktub") is best("miktub") is None
    cluster.members.add(*ensure_words(["kiteb", "kittieb"]).values())
    assert best("miktub") == cluster
    cluster.memberships.filter(word__text__startswith="k").delete()
    assert best("miktub") is None
    Cluster.objects.update(root="k-t-b", root_key="k-t-b")
    assert best("miktub") == cluster


def test_staged_families_stay_hidden():
    publish("kiteb ktieb", batch=Batch.objects.create(label="unfinished"))
    assert best("miktub") is None


def test_after_a_large_change_the_answer_is_right_while_a_job_catches_up(monkeypatch, run_jobs):
    monkeypatch.setattr(spelling_keys, "MOST_FILED_WHILE_WAITING", 2)
    publish("ħadem ħaddiem ħidma informa informat")
    writing = publish("kiteb ktieb")
    assert best("miktub") == writing
    best("miktub")
    assert Job.objects.count() == 1
    run_jobs()
    assert not spelling_keys.unfiled_spellings()


@pytest.mark.parametrize("word", ["", "\0", "%", "ħ" * 10_000])
def test_odd_input_finds_nothing(word):
    publish("kiteb ktieb")
    assert likeliest_families(word) == []
