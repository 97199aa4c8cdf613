"""Send a run's families and affixes to the amendment queue."""

from collections.abc import Collection, Iterator

from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.models import User
from clustering.models import AffixLabelling, Proposal, Run
from lexicon.amendments import Counts, ProposedFamily, propose_affixes, propose_families
from lexicon.chunks import chunks
from lexicon.jobs.models import Job
from lexicon.jobs.queue import start_job
from lexicon.marking import gettext_noop
from lexicon.models import Origin
from lexicon.progress import Progress, silent

SEND_HANDLER = "clustering.send_families"


def start_sending(run: Run, *, least_confidence: float | None, owner: User) -> Job:
    label = _("Send the families of run %(run)s to the queue") % {"run": run.pk}
    return start_job(
        SEND_HANDLER, label=label, owner=owner, run_id=run.pk, least_confidence=least_confidence
    )


def send_families(
    run: Run,
    *,
    least_confidence: float | None = None,
    only: Collection[int] | None = None,
    progress: Progress = silent,
) -> Counts:
    """Propose all families, the confident ones, or those with some ids. It is safe to repeat."""
    chosen = run.families.order_by("pk")
    if least_confidence:
        chosen = chosen.filter(confidence__gte=least_confidence)
    if only is not None:
        chosen = chosen.filter(pk__in=only)
    ids = list(chosen.values_list("pk", flat=True))

    def families() -> Iterator[ProposedFamily]:
        for number, chunk in enumerate(chunks(ids, 300)):
            progress(number * 300 / len(ids), gettext_noop("Sending"))
            yield from map(_as_proposed, list(run.proposals.filter(pk__in=chunk).order_by("pk")))

    return propose_families(families(), origin=Origin.RUN, origin_id=run.pk)


def _as_proposed(proposal: Proposal) -> ProposedFamily:
    return ProposedFamily(
        headword=proposal.headword,
        words=proposal.words,
        type=proposal.type,
        root=proposal.root,
        stem=proposal.stem,
        confidence=proposal.confidence,
        evidence={each["word"]: each["reason"] for each in proposal.members if each.get("reason")},
    )


def send_affixes(labelling: AffixLabelling, labels: Collection[int]) -> Counts:
    """Propose the affixes under some labels, each with words that show it."""
    affixes = {
        (affix["text"], affix["position"]): ", ".join(affix["examples"])
        for group in reversed(labelling.labels)
        if group["label"] in labels
        for affix in group["affixes"]
    }
    rows = (
        {"text": text, "position": position, "evidence": examples}
        for (text, position), examples in affixes.items()
    )
    return propose_affixes(rows, origin=Origin.RUN, origin_id=labelling.run_id)


def queue_url(kind: str, run_id: int) -> str:
    queue = reverse(f"admin:lexicon_{kind}amendment_changelist")
    return f"{queue}?origin={Origin.RUN}:{run_id}"
