"""Send what a tool found, or what a user grouped, to the moderators."""

from collections.abc import Collection, Iterable, Iterator

from django.db import transaction
from django.utils.translation import gettext as _

from accounts.models import User
from clustering.workbench.models import Grouping, Result
from clustering.workbench.retention import require_free_worker
from clustering.workbench.tools.editing import Group
from lexicon import amendments
from lexicon.errors import InputError
from lexicon.jobs.models import Job
from lexicon.jobs.queue import start_job
from lexicon.models import FamilyType


def propose_rows(result: Result, chosen: Collection[str]) -> amendments.Counts:
    """Propose the ticked rows of a list of missing words or discovered affixes."""
    ticked = set(chosen)
    if result.tool == "missing_words":
        found = {
            word: f"count {count:,}" for word, count, _status in result.first_rows if word in ticked
        }
        if found:
            return amendments.propose_words(found, author=result.owner, evidence=found)
    elif result.tool == "find_affixes":
        affixes = [
            {"text": text, "position": position, "evidence": f"{words:,} words: {examples}"}
            for text, position, words, _score, examples in result.first_rows
            if f"{position}:{text}" in ticked
        ]
        if affixes:
            return amendments.propose_affixes(affixes, author=result.owner)
    raise InputError(_("Tick what you want to propose first."))


def propose_groups(groups: Iterable[Group], *, author: User) -> amendments.Counts:
    """Propose the families of two or more words."""
    families = list(_families(groups))
    if not families:
        raise InputError(_("A family needs two or more words before it can be proposed."))
    return amendments.propose_families(families, author=author)


@transaction.atomic
def start_posting(grouping: Grouping) -> Job:
    require_free_worker(grouping.owner)
    label = _("Post %(name)s as amendments") % {"name": grouping.name}
    return start_job("workbench.post", label=label, owner=grouping.owner, grouping=grouping.pk)


def _families(groups: Iterable[Group]) -> Iterator[amendments.ProposedFamily]:
    for group in groups:
        if len(group.words) > 1:
            is_root = "-" in group.base.strip("-")
            kind = FamilyType.ROOT_BASED if is_root else FamilyType.CONCATENATIVE
            yield amendments.ProposedFamily(
                headword=group.headword,
                words=group.words,
                type=kind.value if group.base else "",
                root=group.base if is_root else "",
                stem="" if is_root else group.base.strip("-"),
            )
