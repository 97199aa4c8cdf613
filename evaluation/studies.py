"""Make a study, and move it between draft, open, paused and closed."""

import random
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from django.db import transaction
from django.db.models import F, Max
from django.utils.translation import gettext as _

from accounts.models import User
from accounts.notifications import notify
from clustering.models import Run
from evaluation.candidates import Candidate, from_run
from evaluation.models import Annotator, Item, Study
from evaluation.sampling import Sampling, mix, plant_tests, sample
from evaluation.statistics.judgements import KEPT, REMOVED
from evaluation.statistics.stopping import FEWEST_JUDGEMENTS
from lexicon.errors import InputError

MOVES = {
    Study.State.DRAFT: [Study.State.OPEN],
    Study.State.OPEN: [Study.State.PAUSED, Study.State.CLOSED],
    Study.State.PAUSED: [Study.State.OPEN, Study.State.CLOSED],
    Study.State.CLOSED: [Study.State.OPEN],
}


@dataclass(frozen=True)
class Plan:
    """What a study will show: families for everyone, a private set for each expert, and tests."""

    shared: list[Candidate]
    private: dict[User, list[Candidate]]
    tests: list[Candidate]


def create_study(
    *,
    title: str,
    run: Run | None = None,
    rival_run: Run | None = None,
    families: Sequence[Candidate] = (),
    sampling: str = Sampling.RANDOM,
    size: int = 300,
    chosen: Sequence[str] = (),
    experts: Sequence[User] = (),
    private_size: int = 0,
    tests: Sequence[Candidate] = (),
    automatic_tests: int = 0,
    seed: int | None = None,
    **fields: Any,
) -> Study:
    """Make a draft from a run or from ``families``. ``fields`` are any others of ``Study``."""
    audience = Study.Audience.EXPERTS if experts else Study.Audience.CROWD
    study = Study(title=title, run=run, rival_run=rival_run, **{"audience": audience, **fields})
    plan = plan_study(
        from_run(run) if run else families,
        rivals=from_run(rival_run) if rival_run else None,
        sampling=sampling,
        size=size,
        chosen=chosen,
        experts=experts,
        private_size=private_size,
        tests=tests,
        automatic_tests=automatic_tests,
        seed=seed,
    )
    save_study(study, plan)
    return study


def plan_study(
    families: Sequence[Candidate],
    *,
    rivals: Sequence[Candidate] | None,
    sampling: str,
    size: int,
    chosen: Sequence[str],
    experts: Sequence[User],
    private_size: int,
    tests: Sequence[Candidate],
    automatic_tests: int,
    seed: int | None = None,
) -> Plan:
    """Draw ``size`` families for everyone, and ``private_size`` more for each expert."""
    chance = random.Random(seed)
    reserved = private_size * len(experts)
    draw = partial(sample, sampling=sampling, chosen=chosen, chance=chance)
    if rivals is None:
        drawn = draw(families, size=size + reserved)
    else:
        half = (size + reserved + 1) // 2
        drawn = mix(draw(families, size=half), draw(rivals, size=half), chance)
    shared = len(drawn) - reserved
    if shared < 1:
        cause = _("There are %(found)d families: too few for a shared set and the private sets.")
        raise InputError(cause % {"found": len(drawn)})
    private = {
        expert: drawn[shared + private_size * place :][:private_size]
        for place, expert in enumerate(experts)
    }
    planted = plant_tests(families, drawn, automatic_tests, chance) if automatic_tests else []
    return Plan(drawn[:shared], private, [*tests, *planted])


@transaction.atomic
def save_study(study: Study, plan: Plan) -> None:
    """Save a new study with its own copy of the families, which later edits never alter."""
    wanted = FEWEST_JUDGEMENTS if study.is_adaptive else study.judgements_wanted
    if study.is_for_experts:
        wanted, study.is_adaptive = len(plan.private), False
    study.save()
    items = [_item(study, family, wanted) for family in plan.shared]
    for expert, families in plan.private.items():
        annotator = add_annotator(study, user=expert)
        items += [_item(study, family, 1, annotator) for family in families]
    items += [_item(study, family, 0) for family in plan.tests]
    for number, item in enumerate(items, 1):
        item.number = number
    Item.objects.bulk_create(items, batch_size=500)


def _item(study: Study, family: Candidate, wanted: int, expert: Annotator | None = None) -> Item:
    words = family.shown_words
    answer = "".join(REMOVED if word in family.planted else KEPT for word in words)
    return Item(
        study=study,
        headword=family.headword,
        words=words,
        type=family.type,
        root=family.root,
        stem=family.stem,
        confidence=family.confidence,
        arm=family.arm,
        answer=answer if family.planted else "",
        expert=expert,
        wanted=wanted,
    )


def lock_study(study_id: int) -> Study:
    """Take the lock under which a study's counts change. Call it first in a transaction."""
    return Study.objects.select_for_update(no_key=True).get(pk=study_id)


def add_annotator(study: Study, **fields: Any) -> Annotator:
    """Give someone the next number. The caller holds the study's lock."""
    last = study.annotators.aggregate(last=Max("number"))["last"] or 0
    return study.annotators.create(number=last + 1, **fields)


@transaction.atomic
def invite(study: Study, experts: Iterable[User]) -> None:
    """Add experts to a study that already has its families. They judge the shared set."""
    lock_study(study.pk)
    for expert in experts:
        if not study.annotators.filter(user=expert).exists():
            annotator = add_annotator(study, user=expert)
            study.items.filter(expert=None, answer="").update(wanted=F("wanted") + 1)
            if study.is_open:
                transaction.on_commit(partial(_send_invitation, annotator))


@transaction.atomic
def move_study(study: Study, state: str) -> None:
    current = Study.State(lock_study(study.pk).state)
    if state != current and state not in MOVES[current]:
        names = {"study": study, "now": current.label, "next": Study.State(state).label}
        raise InputError(_("“%(study)s” cannot go from %(now)s to %(next)s.") % names)
    Study.objects.filter(pk=study.pk).update(state=state, revision=F("revision") + 1)
    study.state = state
    if study.is_open and current != state and study.is_for_experts:
        for annotator in study.annotators.filter(consented_at=None):
            transaction.on_commit(partial(_send_invitation, annotator))


def open_study(study: Study) -> None:
    move_study(study, Study.State.OPEN)


def delete_video(instance: Study, **signal: Any) -> None:
    if name := instance.video.name:
        transaction.on_commit(partial(instance.video.storage.delete, name))


def _send_invitation(annotator: Annotator) -> None:
    if annotator.user:
        notify(
            annotator.user,
            subject=_("You are invited to judge word families"),
            body=_("The study “%(study)s” is open, and asks for your judgement as an expert.")
            % {"study": annotator.study},
            url=annotator.study.get_absolute_url(),
        )
