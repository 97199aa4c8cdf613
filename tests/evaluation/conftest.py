import pytest

from clustering.models import Corpus, Run
from evaluation.annotators import join
from evaluation.assignment import deal
from evaluation.candidates import candidate
from evaluation.judging import Answer, submit
from evaluation.studies import create_study, open_study

FAMILIES = {
    "fetaħ": ["ftuħ", "jiftaħ", "miftuħ", "ferħan"],
    "informa": ["informat", "informazzjoni", "infern"],
    "ħareġ": ["joħroġ", "ħruġ", "maħruġ"],
    "żifen": ["jiżfen", "żeffien"],
}


@pytest.fixture
def make_study(db):
    """Open a study whose families come in the order given."""

    def make(families=FAMILIES, *, opened=True, **options):
        if isinstance(families, int):
            families = dict(list(FAMILIES.items())[:families])
        study = create_study(
            title="Families",
            families=[candidate(head, words) for head, words in families.items()],
            **{"sampling": "manual", "chosen": list(families), **options},
        )
        if opened:
            open_study(study)
        return study

    return make


@pytest.fixture
def make_run(db):
    def make(families=FAMILIES):
        run = Run.objects.create(
            corpus=Corpus.objects.create(name="News"),
            method="hybrid",
            finished_at="2026-01-01T00:00Z",
        )
        for place, (head, words) in enumerate(families.items()):
            members = [{"word": word} for word in (head, *words)]
            run.proposals.create(
                headword=head, size=len(members), members=members, confidence=1 / (place + 1)
            )
        return run

    return make


@pytest.fixture
def newcomer():
    return lambda study, user=None: join(study, token="", user=user)


@pytest.fixture
def answer():
    """Answer the family on an annotator's screen, and return its headword."""

    def give(annotator, *, remove=(), unknown=(), **fields):
        held = deal(annotator)[0]
        places = {
            name: [place for place, word in enumerate(held.item.words) if word in words]
            for name, words in (("removed", remove), ("unknown", unknown))
        }
        submit(annotator, held.pk, Answer(**{"rating": 1, "seconds": 9, **places, **fields}))
        return held.item.headword

    return give


@pytest.fixture
def judge_all(newcomer, answer):
    def judge(study, user=None, **choices):
        annotator = newcomer(study, user)
        while deal(annotator):
            answer(annotator, **choices)
        return annotator

    return judge
