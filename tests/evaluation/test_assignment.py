from datetime import timedelta

import pytest
from django.db.models import Count, Q
from django.utils import timezone
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.django import TestCase

from accounts.roles import Role
from evaluation.annotators import join, set_excluded
from evaluation.assignment import deal, hand_back, must_wait
from evaluation.judging import Answer, StudyNotOpen, submit, undo
from evaluation.models import Annotator, Assignment, Judgement
from evaluation.results import Results
from evaluation.sampling import read_tests
from evaluation.statistics.agreement import agreement_by_group
from evaluation.studies import invite, move_study
from lexicon.errors import InputError
from tests.support.crowd import Crowd
from tests.support.studies import simulated_study


def hand(annotator):
    return [held.item.headword for held in deal(annotator)]


def let_holds_lapse():
    held = Assignment.objects.exclude(held_until=None)
    held.update(held_until=timezone.now() - timedelta(seconds=1))


def test_the_least_judged_family_comes_first(make_study, newcomer, answer):
    study = make_study()
    first = newcomer(study)
    assert [answer(first), answer(first), answer(first)] == ["fetaħ", "informa", "ħareġ"]
    hand_back(first)
    assert hand(newcomer(study)) == ["żifen", "fetaħ"]


def test_a_skipped_family_never_returns_to_one_person_but_goes_to_others(
    make_study, newcomer, answer
):
    study = make_study(1, judgements_wanted=2)
    for outcome in ("skipped", "unknown", "judged", "judged"):
        person = newcomer(study)
        answer(person, outcome=outcome)
        assert hand(person) == []
    assert hand(newcomer(study)) == []
    recorded = Judgement.objects.order_by("pk").values_list("outcome", "marks", "rating")
    assert list(recorded[:3]) == [
        ("skipped", "????", None),
        ("unknown", "????", None),
        ("judged", "1111", 1),
    ]


def test_an_abandoned_family_returns_to_the_pool_and_a_late_answer_still_counts(
    make_study, newcomer
):
    study = make_study(1, judgements_wanted=1)
    leaver, other = newcomer(study), newcomer(study)
    [held] = deal(leaver)
    assert hand(other) == []
    assert must_wait(study, other)
    let_holds_lapse()
    assert hand(other) == ["fetaħ"]
    submit(leaver, held.pk, Answer(rating=2))
    assert study.items.values_list("judged", "taken").get() == (1, 2)


def test_someone_who_stops_resumes_on_the_same_family_with_the_same_ticket(
    make_study, newcomer, answer
):
    study = make_study()
    person = newcomer(study)
    before = [held.pk for held in deal(person)]
    hand_back(person)
    answer(newcomer(study))
    assert [held.pk for held in deal(person)] == before


def test_a_form_sent_again_makes_one_judgement_even_after_an_undo(make_study, newcomer):
    person = newcomer(make_study())
    ticket = deal(person)[0].pk
    for rating in (2, 5):
        submit(person, ticket, Answer(rating=rating, removed=[0], added=["fetħa", "ftuħ"]))
    assert Judgement.objects.values_list("rating", "added").get() == (2, ["fetħa"])
    undo(person, ticket)
    with pytest.raises(InputError):
        submit(person, ticket, Answer(rating=2))
    again = deal(person)[0]
    assert (again.item.headword, again.draft["removed"]) == ("fetaħ", [0])
    assert not Judgement.objects.exists()


def test_a_second_click_on_undo_takes_back_nothing_more(make_study, newcomer, answer):
    person = newcomer(make_study())
    answer(person), answer(person)
    ticket = Judgement.objects.latest("pk").ticket
    undo(person, ticket), undo(person, ticket)
    assert Judgement.objects.get().item.headword == "fetaħ"


def test_nobody_can_answer_for_someone_else(make_study, newcomer):
    study = make_study()
    with pytest.raises(InputError):
        submit(newcomer(study), deal(newcomer(study))[0].pk, Answer(rating=1))


def test_a_pause_takes_what_is_in_hand_and_a_closed_study_takes_nothing(make_study, newcomer):
    study = make_study()
    person = newcomer(study)
    first, second = deal(person)
    move_study(study, "paused")
    assert submit(person, first.pk, Answer(rating=1)) == []
    move_study(study, "closed")
    with pytest.raises(StudyNotOpen):
        submit(person, second.pk, Answer(rating=1))
    with pytest.raises(InputError):
        newcomer(study)
    assert Judgement.objects.count() == 1


def test_experts_get_the_shared_set_and_then_a_private_one(make_study, make_user, judge_all):
    experts = [make_user(Role.EXPERT) for _ in range(3)]
    study = make_study(experts=experts[:2], private_size=1)
    invite(study, experts[1:])
    seen = [
        list(
            judge_all(study, user, comment="Hm")
            .judgements.order_by("pk")
            .values_list("item__headword", flat=True)
        )
        for user in experts
    ]
    shared = ["fetaħ", "informa"]
    assert seen == [[*shared, "ħareġ"], [*shared, "żifen"], shared]
    assert set(Judgement.objects.values_list("comment", flat=True)) == {"Hm"}
    assert list(agreement_by_group(Results(study).judgements)) == ["expert"]


def test_failing_the_tests_and_clicking_through_are_flagged(make_study, judge_all):
    study = make_study(tests=read_tests("kiser, miksur, ksur, *baħar"))
    people = [
        judge_all(study, remove=["baħar"]),
        judge_all(study),
        judge_all(study, remove=["baħar"], seconds=0.6),
    ]
    assert [person.flags for person in people] == [
        [],
        ["fails the test families"],
        ["clicks through"],
    ]
    assert set(study.annotators.filter(Annotator.FLAGGED)) == set(people[1:])


def test_excluding_someone_asks_others_and_deletes_nothing(make_study, judge_all, newcomer):
    study = make_study(1, judgements_wanted=1)
    person = judge_all(study)
    set_excluded([person, person], excluded=True)
    assert (len(Results(study).judgements), Judgement.objects.count()) == (0, 1)
    assert hand(newcomer(study)) == ["fetaħ"]


def test_an_adaptive_study_stops_at_agreement_and_asks_more_after_a_dispute(
    make_study, judge_all, run_jobs
):
    study = make_study(2, is_adaptive=True, judgements_wanted=4)
    for number in range(10):
        judge_all(study, remove=["infern"] if number % 2 else [])
        run_jobs()
    assert dict(study.items.values_list("headword", "judged")) == {"fetaħ": 3, "informa": 8}


class TestCounts(TestCase):
    moves = st.sampled_from(
        ["judge", "judge", "skip", "undo", "stop", "lapse", "exclude", "include"]
    )

    @settings(max_examples=6)
    @given(st.lists(st.tuples(st.integers(0, 2), moves), min_size=12, max_size=20))
    def test_the_running_counts_always_equal_the_rows(self, steps):
        study = simulated_study(Crowd(0, families=4, tests=1), judgements_wanted=2)
        people = [join(study, token="", user=None) for _ in range(3)]
        for number, move in steps:
            person = people[number]
            if move in ("judge", "skip") and (held := person.assignments.first() or deal(person)):
                ticket = held[0].pk if isinstance(held, list) else held.pk
                submit(person, ticket, Answer("judged" if move == "judge" else "skipped", 1))
            elif move == "undo" and (last := person.judgements.last()):
                undo(person, last.ticket)
            elif move == "stop":
                hand_back(person)
            elif move == "lapse":
                let_holds_lapse()
            elif move.endswith("clude"):
                set_excluded([person], excluded=move == "exclude")
        counted = Q(judgements__outcome="judged", judgements__annotator__is_excluded=False)
        for item in study.items.annotate(rows=Count("judgements", filter=counted)):
            holds = item.assignments.exclude(held_until=None).count()
            assert (item.judged, item.taken) == (item.rows, item.rows + holds)
