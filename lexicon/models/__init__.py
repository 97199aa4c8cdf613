from lexicon.models.amendments import Action, Amendment, Decision, Origin, Revision, Status, Vote
from lexicon.models.batches import Batch, Staged
from lexicon.models.clusters import Cluster, FamilyType, KnownFamily, Membership
from lexicon.models.queues import AffixAmendment, ClusterAmendment, EntryAmendment, WordAmendment
from lexicon.models.words import Affix, Word

__all__ = [
    "Action",
    "Affix",
    "AffixAmendment",
    "Amendment",
    "Batch",
    "Cluster",
    "ClusterAmendment",
    "Decision",
    "EntryAmendment",
    "FamilyType",
    "KnownFamily",
    "Membership",
    "Origin",
    "Revision",
    "Staged",
    "Status",
    "Vote",
    "Word",
    "WordAmendment",
]
