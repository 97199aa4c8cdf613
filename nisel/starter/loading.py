from collections import defaultdict
from pathlib import Path

from django.db import transaction

import clustering
from clustering.algorithms.families import FamilyType as Shape
from clustering.corpora import add_corpus
from clustering.runs import run_now
from dictionary.importing import import_dictionary
from evaluation.studies import create_study, open_study
from lexicon.files import read_families
from lexicon.maltese.roots import root_key
from lexicon.models import Cluster, FamilyType, Membership
from lexicon.words import ensure_words
from nisel.contents import own_data
from nisel.models import StarterData

_HERE = Path(__file__).parent
_ATTARD = Path(clustering.__file__).parent / "data" / "attard-families.tsv"


@transaction.atomic
def load_starter_data() -> bool:
    """Fill a new, empty site, once. Return whether that happened."""
    if own_data() or not StarterData.objects.get_or_create()[1]:
        return False
    import_dictionary(_HERE / "entries.tsv", starter=True)
    _publish_attards_families()
    corpus = add_corpus(
        name="Sample text (model-written)",
        files=[_HERE / "sample.txt"],
        is_public=True,
        is_starter=True,
    )
    study = create_study(
        title="Families from the sample text (model-written)",
        title_mt="Familji mit-test ta' prova (miktub minn mudell)",
        run=run_now(corpus=corpus, min_count=1),
        size=40,
        seed=0,
        is_starter=True,
    )
    open_study(study)
    return True


def _publish_attards_families() -> None:
    families = read_families(_ATTARD)
    spellings = [*families.members, *families.types]
    words = ensure_words(spellings, starter=True)
    for headword, members in families.members.items():
        by_root = families.types[members[0]] != Shape.STEM
        root = _commonest_root(members) if by_root else ""
        cluster = Cluster.objects.create(
            headword=words[headword],
            type=FamilyType.ROOT_BASED if by_root else FamilyType.CONCATENATIVE,
            root=root,
            root_key=root_key(root),
            is_starter=True,
        )
        Membership.objects.bulk_create(
            Membership(cluster=cluster, word=words[word]) for word in {headword, *members}
        )


def _commonest_root(members: list[str]) -> str:
    """Attard lists no roots, so take the likeliest, if most of the words could have it."""
    from clustering.algorithms.analysis import analyse_word

    voters: dict[str, set[str]] = defaultdict(set)
    weights: dict[str, float] = defaultdict(float)
    for word in members:
        for analysis in analyse_word(word):
            if analysis.type != Shape.STEM:
                voters[analysis.base].add(word)
                weights[analysis.base] += analysis.likelihood
    root = max(weights, key=weights.__getitem__, default="")
    return root if 2 * len(voters[root]) > len(members) else ""
