from django.db import transaction
from django.db.models import Exists, OuterRef
from django.utils import timezone

from clustering.models import Corpus
from dictionary.importing.sources import STARTER_SOURCE
from dictionary.models import Entry, Form, Source
from evaluation.models import Study
from lexicon.models import Cluster, Membership, Word
from nisel.models import StarterData


@transaction.atomic
def remove_starter_data() -> None:
    """Remove it for good. What a moderator or an import has since made its own stays."""
    Study.objects.filter(is_starter=True).delete()
    Corpus.objects.filter(is_starter=True).delete()
    Cluster.objects.filter(is_starter=True).delete()
    Entry.objects.filter(is_starter=True, moderated_fields=[]).delete()
    Entry.objects.filter(is_starter=True).update(is_starter=False)
    words = Word.objects.filter(is_starter=True)
    for users in (Entry.with_staged, Form.with_staged, Membership.objects):
        words.filter(Exists(users.filter(word=OuterRef("pk")))).update(is_starter=False)
    words.delete()
    Source.objects.filter(slug=STARTER_SOURCE.slug, entry=None, root=None).delete()
    StarterData.objects.update_or_create(defaults={"removed_at": timezone.now()})
