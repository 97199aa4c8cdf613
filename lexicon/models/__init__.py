from lexicon.models.batches import Batch, Staged
from lexicon.models.clusters import Cluster, FamilyType, KnownFamily, Membership
from lexicon.models.words import Affix, Word

__all__ = ["Affix", "Batch", "Cluster", "FamilyType", "KnownFamily", "Membership", "Staged", "Word"]
