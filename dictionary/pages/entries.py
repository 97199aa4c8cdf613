"""The pages of one entry, one word family and one root."""

from django.db.models import Exists, OuterRef, Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from accounts.access import public
from dictionary.models import Entry, Form, Sense
from dictionary.models.grammar import Trait
from dictionary.pages.families import draw_families, draw_root
from dictionary.pages.paradigms import Inflected, lay_out
from dictionary.search.catalogue import find_root
from dictionary.search.filters import NO_FILTERS
from dictionary.search.results import describe
from dictionary.search.roots import words_of_root
from lexicon.amendments.history import family_now
from lexicon.amendments.recordings import recording_response
from lexicon.maltese.roots import root_key
from lexicon.models import Cluster, Membership

MOST_FORMS = 3000
_MOST_FAMILIES = 5
_MOST_COUNTED = 30
_MOST_SENSES = 200
_ROMAN = "I II III IV V VI VII VIII IX X".split()


@public
@require_safe
def entry_page(request: HttpRequest, slug: str) -> HttpResponse:
    entry = get_object_or_404(Entry.objects.select_related("word", "source"), slug=slug)
    senses = list(Sense.objects.filter(entry=entry)[:_MOST_SENSES])
    if "card" in request.GET:
        return render(request, "dictionary/entry_card.html", {"entry": entry, "senses": senses})
    forms = Form.objects.filter(entry=entry).order_by("pk")
    rows = forms.values_list("word__text", "features", "is_generated", "is_unassigned")
    inflected = [Inflected(*row) for row in rows[:MOST_FORMS]]
    clusters = _families_of(entry)
    drawings = draw_families(clusters)
    own = (cluster.root for cluster in clusters if cluster.holds_headword)  # type: ignore[attr-defined]
    root = entry.root or next(filter(None, own), "")
    shown = {entry.word.text, *(member.text for drawing in drawings for member in drawing.members)}
    relatives = [text for text in _texts_of_root(root) if text not in shown] if root else []
    context = {
        "entry": entry,
        "senses": senses,
        "attributes": _attributes(entry),
        "paradigm": lay_out(inflected),
        # Sources also list other words among the forms that they give no features.
        "counted_forms": list({f.text: None for f in inflected if f.features})[:_MOST_COUNTED],
        "homographs": Entry.objects.filter(word=entry.word)
        .exclude(pk=entry.pk)
        .order_by("pk")[:20],
        "families": list(zip(clusters, drawings, strict=True)),
        "root": root,
        "relatives": draw_root(root, relatives).members if relatives else [],
    }
    return render(request, "dictionary/entry.html", context)


def _families_of(entry: Entry) -> list[Cluster]:
    """The families that hold the headword, then those headed by a form that is no entry itself."""
    holding = Membership.objects.filter(word=entry.word_id).values("cluster")
    is_entry = Exists(Entry.objects.filter(word=OuterRef("word")))
    forms = Form.objects.filter(~is_entry, entry=entry, is_unassigned=False).values("word")
    own = Q(pk__in=holding)
    clusters = Cluster.objects.filter(own | Q(headword__in=forms)).annotate(holds_headword=own)
    ordered = clusters.select_related("headword").order_by("-holds_headword", "is_starter", "pk")
    return list(ordered[:_MOST_FAMILIES])


def _attributes(entry: Entry) -> list[tuple[str, str]]:
    traits = dict(Trait.choices)
    form = entry.derived_form or 0
    attributes = {
        _("gender"): entry.get_gender_display(),
        _("number"): entry.get_number_display(),
        _("tense"): entry.get_tense_display(),
        _("derived form"): _ROMAN[form - 1] if 0 < form <= len(_ROMAN) else form,
        _("origin"): entry.get_origin_display(),
        _("also"): ", ".join(str(traits.get(trait, trait)) for trait in entry.traits),
    }
    return [(capfirst(label), str(value)) for label, value in attributes.items() if value]


def _texts_of_root(root: str) -> list[str]:
    found = words_of_root(root_key(root), NO_FILTERS)
    return [lemma.text for lemma, spelt in found if spelt == root]


@public
@require_safe
def audio(request: HttpRequest, slug: str) -> HttpResponse:
    entry = get_object_or_404(Entry.objects.exclude(audio=""), slug=slug)
    return recording_response(entry.audio.name or "", request.headers.get("Range", ""))


@public
@require_safe
def family_page(request: HttpRequest, pk: int, slug: str) -> HttpResponse:
    cluster = get_object_or_404(Cluster.objects.select_related("headword"), pk=family_now(pk))
    is_card = "card" in request.GET
    if request.path != cluster.get_absolute_url() and not is_card:
        return redirect(cluster)  # Since the link was made, it was merged or got a new headword.
    template = "dictionary/family_card.html" if is_card else "dictionary/family.html"
    return render(request, template, {"cluster": cluster, "drawing": draw_families([cluster])[0]})


@public
@require_safe
def root_page(request: HttpRequest, radicals: str) -> HttpResponse:
    root = find_root(radicals)
    if root is None:
        raise Http404
    if root.radicals != radicals:
        return redirect("dictionary:root", root.radicals)
    clusters = Cluster.objects.filter(root_key=root_key(radicals), root=radicals)
    context = {
        "root": radicals,
        "notes": root.notes,
        "drawing": draw_root(radicals, [lemma.text for lemma in root.lemmas]),
        "results": describe([lemma for lemma in root.lemmas if lemma.entry_id]),
        "clusters": clusters.select_related("headword").order_by("pk")[:20],
    }
    return render(request, "dictionary/root.html", context)
