"""Anyone may propose a change to the lexicon, and only a moderator publishes it."""

from lexicon.amendments.bulk_deciding import decide_in_bulk
from lexicon.amendments.bulk_proposing import (
    Counts,
    propose_affixes,
    propose_words,
)
from lexicon.amendments.deciding import accept, edit_directly, reject
from lexicon.amendments.family_proposing import ProposedFamily, propose_families
from lexicon.amendments.history import history_of
from lexicon.amendments.proposing import propose, withdraw
from lexicon.amendments.reverting import revert
from lexicon.kinds import AmendmentError

__all__ = [
    "AmendmentError",
    "Counts",
    "ProposedFamily",
    "accept",
    "decide_in_bulk",
    "edit_directly",
    "history_of",
    "propose",
    "propose_affixes",
    "propose_families",
    "propose_words",
    "reject",
    "revert",
    "withdraw",
]
