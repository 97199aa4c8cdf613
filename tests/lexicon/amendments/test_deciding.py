import threading

import pytest
from django.db import connection
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from accounts.models import Notification
from dictionary.importing import import_dictionary
from dictionary.models import Entry
from lexicon.amendments import (
    AmendmentError,
    accept,
    edit_directly,
    history_of,
    propose,
    reject,
    revert,
    withdraw,
)
from lexicon.amendments.differences import outlook
from lexicon.files import named_file
from lexicon.models import Amendment, Cluster, Decision, Revision, Word
from nisel.starter import remove_starter_data
from tests.support.amending import change, entry, family, publish, published, state, stored_rows

pytestmark = pytest.mark.django_db

NEW = {
    "word": ({"text": "ħanut"}, {"text": "ħwienet"}),
    "affix": ({"text": "ijiet", "position": "suffix"}, {"meaning": "plural"}),
    "cluster": ({"headword": "dar", "words": ["dar", "djar"]}, {"words": ["dar", "dwejra"]}),
    "entry": (
        {"headword": "dar", "senses": [{"gloss": "house"}], "forms": [{"text": "djar"}]},
        {"gender": "feminine", "forms": [{"text": "dari", "features": "N;PSS1S"}]},
    ),
}


def conflicts(amendment):
    return " ".join(conflict.message for conflict in outlook([amendment])[amendment.pk][1])


@pytest.mark.parametrize("kind", NEW)
def test_add_change_and_delete_are_published_only_when_accepted_and_can_be_undone(kind, moderator):
    first, second = NEW[kind]
    versions, amendments, target = [published()], [], None
    for action, fields in [("add", first), ("change", second), ("delete", {})]:
        amendment = propose(kind=kind, action=action, target=target, change=fields)
        assert published() == versions[-1]
        target = accept(amendment.pk, moderator=moderator).target_id
        assert published() != versions[-1]
        versions.append(published())
        amendments.append(amendment)
    assert state(kind, target) is None
    assert [row.amendment.action for row in history_of(kind, target)] == ["delete", "change", "add"]

    for amendment, version in zip(reversed(amendments), reversed(versions[:-1]), strict=True):
        assert revert(amendment.pk, moderator=moderator).status == "pending"
        assert published() == version
    assert not any(stored_rows().values())


def test_a_second_identical_proposal_is_a_vote_however_it_is_typed(make_user):
    first, second = make_user(), make_user()
    words = {"headword": "żar", "words": ["żar", "żjara"]}
    decomposed = {"headword": "z\u0307jara", "words": [" z\u0307jara", "z\u0307ar"]}
    amendment = propose(kind="cluster", action="add", change=words, author=first)
    for author in (second, second, first):
        assert propose(kind="cluster", action="add", change=decomposed, author=author) == amendment
    assert [vote.user for vote in amendment.votes.all()] == [second]
    assert Amendment.objects.count() == 1


def test_a_withdrawn_amendment_passes_to_the_person_who_seconded_it(make_user):
    first, second = make_user(), make_user()
    for author in (first, second):
        amendment = propose(kind="word", action="add", change={"text": "qamar"}, author=author)
    with pytest.raises(AmendmentError):
        withdraw(amendment.pk, author=make_user())
    withdraw(amendment.pk, author=first)
    assert set(Amendment.objects.values_list("author", "status")) == {
        (first.pk, "withdrawn"),
        (second.pk, "pending"),
    }
    with pytest.raises(AmendmentError, match="withdrawn"):
        accept(amendment.pk, moderator=None)


def test_changes_to_different_fields_both_apply_and_the_same_field_conflicts():
    pk = entry("dar", "house")
    gender, ipa = change("entry", pk, gender="feminine"), change("entry", pk, ipa="daːr")
    rival = change("entry", pk, gender="masculine", number="singular")
    accept(gender.pk, moderator=None)
    accept(ipa.pk, moderator=None)
    assert "“gender” has changed" in conflicts(rival)
    with pytest.raises(AmendmentError, match="“gender” has changed"):
        accept(rival.pk, moderator=None)
    row = Entry.objects.get()
    assert (row.gender, row.ipa, row.number) == ("feminine", "daːr", "")
    assert Decision.objects.count() == 3


def test_members_come_and_go_independently_but_a_family_keeps_its_headword():
    pk = family("kiteb", "ktieb", "kelb")
    joining = change("cluster", pk, words=["kiteb", "ktieb", "kelb", "kotba"])
    leaving = change("cluster", pk, words=["kiteb", "ktieb"])
    heading = change("cluster", pk, headword="kelb")
    accept(joining.pk, moderator=None)
    accept(leaving.pk, moderator=None)
    assert state("cluster", pk)["words"] == ["kiteb", "kotba", "ktieb"]
    assert "headword must be" in conflicts(heading)


def test_a_deletion_conflicts_with_a_change_that_its_author_never_saw():
    pk = entry("dar", "house")
    deletion = change("entry", pk, action="delete")
    accept(change("entry", pk, ipa="daːr").pk, moderator=None)
    assert "has changed" in conflicts(deletion)


def test_an_amendment_whose_target_has_gone_is_a_conflict_that_can_be_rejected():
    amendment = change("cluster", family("dar", "djar"), stem="dar")
    Cluster.objects.all().delete()
    assert "no longer in the lexicon" in conflicts(amendment)
    with pytest.raises(AmendmentError, match="no longer"):
        accept(amendment.pk, moderator=None)
    assert reject(amendment.pk, moderator=None, reason="gone").status == "rejected"


def test_merging_and_splitting_and_undoing_both(client):
    kiteb, ktieb = family("kiteb", "jikteb"), family("ktieb", "kotba", root="ktb")
    apart, address = published(), Cluster.objects.get(pk=ktieb).get_absolute_url()
    merge = accept(change("cluster", kiteb, action="merge", other=ktieb).pk, moderator=None)
    assert state("cluster", ktieb) is None
    assert client.get(address).url == Cluster.objects.get().get_absolute_url()
    assert state("cluster", kiteb)["root"] == "k-t-b"
    split = change("cluster", kiteb, action="split", headword="kotba", words=["kotba", "jikteb"])
    accept(split.pk, moderator=None)
    families = {s["headword"]: s["words"] for s in published()["cluster"].values()}
    assert families == {"kiteb": ["kiteb", "ktieb"], "kotba": ["jikteb", "kotba"]}
    revert(split.pk, moderator=None)
    revert(merge.pk, moderator=None)
    assert published() == apart


@pytest.mark.parametrize(
    ("kind", "fields", "cause"),
    [
        ("word", {"text": " - "}, "Write a word"),
        ("word", {"text": "a" * 201}, "200"),
        ("word", {"text": "dar"}, "already in the lexicon"),
        ("word", {"txet": "dar"}, "txet"),
        ("affix", {"text": "a"}, "prefix or a suffix"),
        ("cluster", {"headword": "a", "words": ["a"]}, "from two"),
        ("cluster", {"headword": "dar", "words": ["djar", "dar"]}, "already holds"),
        ("cluster", {"headword": "a", "words": ["a", "b"], "root": "123"}, "A root"),
        ("entry", {"headword": "dar"}, "one meaning"),
        (
            "entry",
            {"headword": "a", "senses": [{"gloss": "b"}], "audio": "../secret-key"},
            "not an uploaded",
        ),
    ],
)
def test_what_could_never_be_accepted_is_refused_with_its_cause(kind, fields, cause):
    family("dar", "djar")
    with pytest.raises(AmendmentError, match=cause):
        propose(kind=kind, action="add", change=fields)
    assert not Amendment.objects.pending()


def test_a_word_in_use_cannot_be_deleted():
    family("dar", "djar")
    with pytest.raises(AmendmentError, match="part of an entry or a word family"):
        change("word", Word.objects.get(text="djar"), action="delete")


def test_reverting_keeps_later_changes_to_other_fields_and_refuses_to_undo_the_same_field():
    pk = entry("dar", "house")
    first = accept(change("entry", pk, gender="masculine").pk, moderator=None)
    second = accept(change("entry", pk, ipa="dar").pk, moderator=None)
    accept(change("entry", pk, ipa="daːr").pk, moderator=None)
    revert(first.pk, moderator=None)
    with pytest.raises(AmendmentError, match="has changed"):
        revert(second.pk, moderator=None)
    row = Entry.objects.get()
    assert (row.gender, row.ipa) == ("", "daːr")
    assert "ipa" in row.moderated_fields


def test_an_accepted_change_makes_a_starter_family_real_until_it_is_reverted():
    pk = family("dar", "djar")
    Cluster.objects.update(is_starter=True)
    Word.objects.update(is_starter=True)
    amendment = accept(change("cluster", pk, stem="dar").pk, moderator=None)
    assert not Cluster.objects.get().is_starter
    assert not Word.objects.filter(is_starter=True)
    revert(amendment.pk, moderator=None)
    assert Cluster.objects.get().is_starter


def test_an_import_leaves_what_a_moderator_accepted_and_brings_back_nothing_deleted():
    def load(gloss, gender):
        rows = f"headword,pos,gloss,gender\ndar,noun,{gloss},{gender}\nqattus,noun,cat,masculine\n"
        import_dictionary(named_file("words.csv", rows))

    load("hose", "masculine")
    dar, qattus = (Entry.objects.get(word__text=text).pk for text in ("dar", "qattus"))
    accept(change("entry", dar, senses=[{"gloss": "house"}]).pk, moderator=None)
    accept(change("entry", qattus, action="delete").pk, moderator=None)
    load("horse", "feminine")
    row = Entry.objects.get()
    assert (row.senses.get().gloss, row.gender, row.moderated_fields) == (
        "house",
        "feminine",
        ["senses"],
    )


def test_when_starter_data_goes_its_amendments_conflict_and_what_was_accepted_stays():
    ids = [entry(word, "starter gloss") for word in ("dar", "kelb", "qattus")]
    Entry.objects.update(is_starter=True, moderated_fields=[])
    replaced, removed, accepted = (change("entry", pk, senses=[{"gloss": "mine"}]) for pk in ids)
    accept(accepted.pk, moderator=None)
    import_dictionary(named_file("words.csv", "headword,pos,gloss\ndar,noun,house\n"))
    remove_starter_data()
    assert "“meanings” has changed" in conflicts(replaced)
    assert "no longer in the lexicon" in conflicts(removed)
    assert sorted(Entry.objects.values_list("senses__gloss", flat=True)) == ["house", "mine"]


def test_a_direct_edit_has_the_same_history_and_does_not_join_the_queue_when_reverted(moderator):
    pk = publish("word", text="hanut")
    waiting = change("word", pk, text="ħanut")
    edit = edit_directly(
        moderator=moderator, kind="word", action="change", target=pk, change={"text": "ħanut"}
    )
    latest = history_of("word", pk)[0]
    assert (latest.decision.moderator, latest.after["text"]) == (moderator, "ħanut")
    assert revert(edit.pk, moderator=moderator).status == "reverted"
    assert list(Amendment.objects.pending()) == [waiting]


def test_author_and_seconder_hear_the_reason_and_the_rejection_is_kept(
    make_user, moderator, mailoutbox, django_capture_on_commit_callbacks
):
    author, seconder = make_user(), make_user(wants_mail=False)
    for user in (author, seconder):
        amendment = propose(kind="word", action="add", change={"text": "<b>x</b>"}, author=user)
    with pytest.raises(AmendmentError, match="Give a reason"):
        reject(amendment.pk, moderator=moderator, reason=" ")
    with django_capture_on_commit_callbacks(execute=True):
        reject(amendment.pk, moderator=moderator, reason="Not Maltese & <i>odd</i>")
    assert {note.user for note in Notification.objects.all()} == {author, seconder}
    [mail] = mailoutbox
    assert mail.to == [author.email]
    assert "<b>x</b> was rejected" in mail.subject
    assert "Not Maltese & <i>odd</i>" in mail.body
    assert Amendment.objects.get().status == "rejected"


def at_once(*calls):
    """Run each call in a thread with its own connection. Return how many succeeded."""
    barrier, outcomes = threading.Barrier(len(calls)), []

    def run(call):
        barrier.wait()
        try:
            outcomes.append(bool(call()))
        except AmendmentError:
            outcomes.append(False)
        finally:
            connection.close()

    threads = [threading.Thread(target=run, args=[call]) for call in calls]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert len(outcomes) == len(calls)
    return sum(outcomes)


@pytest.mark.django_db(transaction=True)
def test_people_acting_at_once_apply_a_change_exactly_once(make_user):
    words = {"headword": "dar", "words": ["dar", "djar"]}
    users = [make_user() for _ in range(4)]
    at_once(
        *(lambda u=u: propose(kind="cluster", action="add", change=words, author=u) for u in users)
    )
    amendment = Amendment.objects.get()
    assert amendment.votes.count() == 3
    assert at_once(*[lambda: accept(amendment.pk, moderator=None)] * 4) == 1
    assert Cluster.objects.count() == Revision.objects.count() == 1

    rivals = [change("cluster", Cluster.objects.get(), stem=stem) for stem in "abcd"]
    assert at_once(*(lambda r=r: accept(r.pk, moderator=None) for r in rivals)) == 1
    winner = Amendment.objects.get(action="change", status="accepted")
    assert at_once(*[lambda: revert(winner.pk, moderator=None)] * 3) == 1
    assert Cluster.objects.get().stem == ""


SOME_WORDS = st.lists(st.sampled_from("abcdefgh"), min_size=2, max_size=5, unique=True)
ACTIONS = st.sampled_from(["add", "change", "merge", "split", "delete"])


@pytest.mark.slow
@settings(max_examples=25, suppress_health_check=list(HealthCheck))
@given(st.lists(st.tuples(ACTIONS, st.integers(0, 5), SOME_WORDS), min_size=3, max_size=7))
def test_any_run_of_decisions_on_families_unwinds_to_where_it_began(moves):
    if not Cluster.objects.exists():
        family(*"abcdef"), family(*"gh")
    before, accepted = published(), []
    for action, index, words in moves:
        ids = sorted(published()["cluster"]) or [1]
        fields = {"other": ids[-1]} if action == "merge" else {"headword": words[0], "words": words}
        try:
            amendment = change("cluster", ids[index % len(ids)], action=action, **fields)
            accepted.append(accept(amendment.pk, moderator=None))
        except AmendmentError:
            Amendment.objects.pending().update(status="withdrawn")
        assert all(s["headword"] in s["words"] for s in published()["cluster"].values())
    for amendment in reversed(accepted):
        revert(amendment.pk, moderator=None)
    Amendment.objects.pending().update(status="withdrawn")
    assert published() == before
