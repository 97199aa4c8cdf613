"""Tell a site that is empty, or has starter data alone, from one with somebody's work in it."""

from typing import Any

from django.db.models import QuerySet

from accounts.models import User
from chat.models import Article, Message, Topic
from clustering.models import Corpus, Run
from dictionary.models import Entry, Root
from evaluation.models import Judgement, Study
from lexicon.models import Affix, Amendment, Cluster, KnownFamily, Word

_NEVER_STARTER = (User, Affix, Root, Amendment, KnownFamily, Judgement, Topic, Article, Message)


def own_data() -> list[str]:
    """Name the kinds of thing that the site holds beyond its starter data."""
    rows: list[QuerySet[Any]] = [
        *(model.objects.filter(is_starter=False) for model in (Entry, Word, Cluster)),
        Corpus.objects.filter(is_starter=False),
        Run.objects.filter(corpus__is_starter=False),
        Study.objects.filter(is_starter=False),
        *(model._default_manager.all() for model in _NEVER_STARTER),
    ]
    return [str(some.model._meta.verbose_name_plural) for some in rows if some.exists()]
