"""The adaptive option: each family is asked about until it is settled, and no longer."""

from collections import defaultdict

import numpy as np
from django.db import transaction
from django.utils.translation import gettext as _

from evaluation.models import Annotator, Item, Judgement, Study
from evaluation.results import Results
from evaluation.statistics.consensus import MIXTURE, SENSITIVITY, SPECIFICITY
from evaluation.statistics.stopping import doubt_of_one, doubts, is_weighing_due, judgements_to_ask
from evaluation.studies import lock_study
from lexicon.jobs.queue import start_job

WEIGHING_JOB = "evaluation.weigh_annotators"
_ROWS_PER_WRITE = 500


def reconsider(study: Study, item: Item) -> None:
    """Decide again how many judgements a family needs. The caller holds the study's lock."""
    if not study.is_adaptive:
        return
    if not item.is_test:
        counted = item.judgements.filter(
            outcome=Judgement.Outcome.JUDGED, annotator__is_excluded=False
        )
        rows = counted.values_list("marks", "annotator__sensitivity", "annotator__specificity")
        doubt = doubt_of_one(
            [row[0] for row in rows],
            np.array([row[1] or SENSITIVITY for row in rows]),
            np.array([row[2] or SPECIFICITY for row in rows]),
            np.array(study.mixture or MIXTURE),
        )
        wanted = judgements_to_ask(len(rows), doubt, study.judgements_wanted)
        Item.objects.filter(pk=item.pk).update(wanted=wanted)
    if is_weighing_due(study.revision, study.weighed_revision):
        request_weighing(study)


def request_weighing(study: Study) -> None:
    if study.is_adaptive:
        Study.objects.filter(pk=study.pk).update(weighed_revision=study.revision)
        label = _("Weigh the annotators of “%s”") % study
        start_job(WEIGHING_JOB, label=label, study_id=study.pk)


def weigh_annotators(study: Study) -> None:
    """Estimate everyone's reliability, and reopen or settle families in its light."""
    results = Results(study)
    consensus = results.consensus
    rates = zip(results.annotator_ids, consensus.sensitivity, consensus.specificity, strict=True)
    annotators = [Annotator(pk=pk, sensitivity=kept, specificity=cut) for pk, kept, cut in rates]
    for start in range(0, len(annotators), _ROWS_PER_WRITE):
        with transaction.atomic():
            lock_study(study.pk)
            chunk = annotators[start : start + _ROWS_PER_WRITE]
            Annotator.objects.bulk_update(chunk, ["sensitivity", "specificity"])
    Study.objects.filter(pk=study.pk).update(mixture=consensus.mixture.tolist())

    changes = defaultdict(list)
    judges, doubt = results.judgements.judges.tolist(), doubts(results.judgements, consensus)
    for place in np.flatnonzero(~results.is_test).tolist():
        wanted = judgements_to_ask(judges[place], doubt[place], study.judgements_wanted)
        if wanted != results.wanted[place]:
            changes[judges[place], wanted].append(results.item_ids[place])
    for (judged, wanted), items in changes.items():
        for start in range(0, len(items), _ROWS_PER_WRITE):
            with transaction.atomic():
                # A family judged meanwhile has been reconsidered already.
                if lock_study(study.pk).is_adaptive:
                    chosen = items[start : start + _ROWS_PER_WRITE]
                    Item.objects.filter(pk__in=chosen, judged=judged).update(wanted=wanted)


@transaction.atomic
def apply_targets(study: Study) -> None:
    """Carry a change in the judgements wanted, or in the adaptive option, to the families."""
    study = lock_study(study.pk)
    if study.is_adaptive:
        request_weighing(study)
    elif not study.is_for_experts:
        study.items.filter(answer="").update(wanted=study.judgements_wanted)
