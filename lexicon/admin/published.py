"""The published words, affixes and word families."""

from django.contrib import admin
from django.db.models import Q, QuerySet
from django.http import HttpRequest
from django.utils.text import Truncator
from django.utils.translation import gettext_lazy as _

from lexicon.admin.editing import AmendableAdmin
from lexicon.maltese import collation_key, fold
from lexicon.maltese.roots import root_key
from lexicon.models import Affix, Cluster, Membership, Word
from lexicon.prefixes import starting_with


@admin.register(Word)
class WordAdmin(AmendableAdmin[Word]):
    kind = "word"
    list_display = ["spelling", "frequency"]
    sortable_by = ["spelling"]
    search_fields = ["folded"]
    ordering = ["sort_key", "pk"]

    @admin.display(description=_("spelling"), ordering="sort_key")
    def spelling(self, word: Word) -> str:
        return word.text


@admin.register(Affix)
class AffixAdmin(AmendableAdmin[Affix]):
    kind = "affix"
    list_display = ["__str__", "position", "meaning", "source"]
    list_filter = ["position", "source"]
    search_fields = ["text"]
    ordering = ["position", "text"]

    def search(self, queryset: QuerySet[Affix], typed: str) -> QuerySet[Affix]:
        """Affixes are few, and store no folded key."""
        key = fold(typed).strip("-")
        rows = queryset.values_list("pk", "text")
        return queryset.filter(pk__in=[pk for pk, text in rows if fold(text).startswith(key)])


@admin.register(Cluster)
class ClusterAdmin(AmendableAdmin[Cluster]):
    kind = "cluster"
    list_display = ["family", "words", "root", "type"]
    list_filter = ["type", "is_starter"]
    search_fields = ["members__folded"]
    search_help_text = _("The beginning of any member, or a root such as k-t-b.")
    ordering = ["-pk"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Cluster]:
        return super().get_queryset(request).select_related("headword").prefetch_related("members")

    def search(self, queryset: QuerySet[Cluster], typed: str) -> QuerySet[Cluster]:
        holding = Membership.objects.filter(starting_with("word__folded", typed)).values("cluster")
        return queryset.filter(Q(pk__in=holding) | Q(root_key=root_key(typed) or None))

    @admin.display(description=_("headword"), ordering="headword__sort_key")
    def family(self, cluster: Cluster) -> str:
        return str(cluster)

    @admin.display(description=_("words"))
    def words(self, cluster: Cluster) -> str:
        words = sorted((word.text for word in cluster.members.all()), key=collation_key)
        return f"{Truncator(', '.join(words)).chars(90)} ({len(words)})"
