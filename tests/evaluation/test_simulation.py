"""Simulated annotators, over real HTTP."""

import pytest
from django.urls import reverse

from evaluation.models import Judgement
from tests.support.crowd import Crowd
from tests.support.independent import expected_column, reported_column
from tests.support.studies import run_crowd, rush, simulated_study


@pytest.mark.parametrize(
    ("families", "people", "wanted"),
    [(10, 8, 4), pytest.param(300, 151, 6, marks=pytest.mark.slow)],
)
def test_the_report_equals_an_independent_computation(
    live_server, moderator_client, families, people, wanted
):
    crowd = Crowd(1, families, people)
    study = simulated_study(crowd, judgements_wanted=wanted)
    answers = run_crowd(crowd, live_server.url + study.get_absolute_url())
    page = moderator_client.get(reverse("evaluation:report", args=[study.key])).text
    types = {headword: family.type for headword, family in crowd.by_headword.items()}
    tests = {family.headword for family in crowd.tests}
    real = [answer for answer in answers if answer[1].headword not in tests]
    assert reported_column(page, "Crowd") == expected_column(real, types)
    on_tests = [answer for answer in answers if answer[1].headword in tests]
    assert reported_column(page, "Test families") == expected_column(on_tests, types)
    assert set(study.items.filter(answer="").values_list("judged", flat=True)) == {wanted}


@pytest.mark.parametrize("people", [12, pytest.param(100, marks=pytest.mark.slow)])
def test_annotators_submitting_at_once_lose_and_duplicate_nothing(live_server, people):
    study = simulated_study(Crowd(0, families=people, tests=0), judgements_wanted=2)
    sent = rush(live_server.url + study.get_absolute_url(), people)
    assert sorted(Judgement.objects.values_list("item__headword", "seconds")) == sorted(sent)
    assert set(study.items.values_list("judged", "taken")) == {(2, 2)}
