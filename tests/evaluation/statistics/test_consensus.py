import numpy as np
import pytest

from evaluation.statistics.stopping import doubt_of_one, doubts
from tests.support.crowd import Crowd
from tests.support.replay import Replay


@pytest.fixture(scope="module")
def studies():
    return [Replay(Crowd(seed), 6) for seed in range(3)]


def test_the_consensus_errs_less_than_a_majority(studies):
    assert sum(s.consensus_errors for s in studies) < sum(s.majority_errors for s in studies)


def test_careless_annotators_get_little_weight(studies):
    study = studies[0]
    skill = study.consensus.sensitivity + study.consensus.specificity - 1
    is_careless = np.array([person.is_careless for person in study.crowd.people])
    assert np.median(skill[is_careless]) < 0.3 < 0.8 < np.median(skill[~is_careless])


def test_the_adaptive_option_needs_at_most_three_fifths_of_the_judgements(studies):
    adaptive = [Replay(study.crowd, 6, adaptive=True) for study in studies]
    assert all(study.judged.sum() <= 0.6 * 1800 for study in adaptive)
    assert all(study.judged.min() == 2 and study.judged.max() > 6 for study in adaptive)
    assert sum(s.consensus_errors for s in adaptive) < sum(s.majority_errors for s in studies)


def test_one_family_alone_gets_the_doubt_that_the_whole_study_gives_it(studies):
    study = studies[0]
    rates, whole = study.consensus, doubts(study.judgements, study.consensus)
    for place in np.argsort(whole)[-5:]:
        people, marks = map(list, zip(*study.marks[place].items(), strict=True))
        alone = doubt_of_one(
            marks, rates.sensitivity[people], rates.specificity[people], rates.mixture
        )
        assert alone == pytest.approx(whole[place], rel=0.05)
