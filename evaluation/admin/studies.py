from typing import Any

from django.contrib import admin, messages
from django.db import models
from django.db.models import Count, QuerySet, Sum
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import get_object_or_404, redirect
from django.urls import URLPattern, path, reverse
from django.utils.html import format_html
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from accounts.access import SignedInRequest, moderators_only
from evaluation import studies
from evaluation.adaptive import apply_targets
from evaluation.admin.forms import NewStudyForm, StudyForm
from evaluation.admin.lists import FilteredAdmin
from evaluation.admin.video import VideoInput
from evaluation.models import Annotator, Item, Judgement, Study
from evaluation.settling import start_proposing
from lexicon.errors import InputError

_VERBS = {
    Study.State.OPEN: _("Open"),
    Study.State.PAUSED: _("Pause"),
    Study.State.CLOSED: _("Close"),
}
_TARGETS = ["judgements_wanted", "is_adaptive"]
_TEXTS = ["title_mt", "instructions", "instructions_mt", "video", "video_link"]
_FOLDED = [
    (_("Instructions and consent"), [*_TEXTS, "consent", "consent_mt"]),
    (_("Paid crowds"), ["participant_parameter", "completion_code", "families_per_annotator"]),
    (_("Report and limits"), ["counterpart", "outlier_threshold", "judgements_per_minute"]),
]


@admin.register(Study)
class StudyAdmin(FilteredAdmin):
    list_display = ["title", "state", "audience", "families", "judgements", "report", "created_at"]
    list_filter = ["state", "audience"]
    search_fields = ["title", "title_mt"]
    ordering = ["-pk"]
    actions = ["open", "pause", "close", "propose_settled"]
    formfield_overrides = {
        models.FileField: {"widget": VideoInput},
        models.URLField: {"assume_scheme": "https"},
    }
    view_on_site = False

    class Media:
        css = {"all": ["evaluation/setup.css"]}

    def get_queryset(self, request: HttpRequest) -> QuerySet[Study]:
        found = super().get_queryset(request)
        return found.annotate(item_count=Count("items"), judgement_count=Sum("items__judged"))

    @admin.display(description=_("families"), ordering="item_count")
    def families(self, study: Any) -> int:
        return study.item_count

    @admin.display(description=_("judgements"), ordering="judgement_count")
    def judgements(self, study: Any) -> int:
        return study.judgement_count or 0

    @admin.display(description=_("report"))
    def report(self, study: Study) -> str:
        url = reverse("evaluation:report", args=[study.key])
        return format_html('<a href="{}">{}</a>', url, _("Report"))

    def get_form(
        self, request: HttpRequest, obj: Any = None, change: bool = False, **kw: Any
    ) -> Any:
        return super().get_form(request, obj, change, form=StudyForm if obj else NewStudyForm, **kw)

    def get_readonly_fields(self, request: HttpRequest, obj: Study | None = None) -> list[str]:
        return ["audience", "run", "rival_run"] if obj else []

    def get_fieldsets(self, request: HttpRequest, obj: Study | None = None) -> Any:
        folded = [(name, {"fields": fields, "classes": ["collapse"]}) for name, fields in _FOLDED]
        if obj:
            runs = [name for name in ("run", "rival_run") if getattr(obj, name)]
            people = ["experts"] if obj.is_for_experts else ["is_listed", *_TARGETS]
            return [(None, {"fields": ["title", "audience", *runs, *people]}), *folded]
        families = ["source", "run", "rival_run", "file", "sampling", "size", "chosen"]
        people = ["audience", "experts", "private_size", "is_listed", *_TARGETS]
        return [
            (None, {"fields": ["title"]}),
            (_("Families"), {"fields": families}),
            (_("Annotators"), {"fields": people}),
            (_("Test families"), {"fields": ["automatic_tests", "tests"]}),
            *folded,
        ]

    def save_model(self, request: HttpRequest, obj: Study, form: Any, change: bool) -> None:
        if not change:
            obj.created_by_id = request.user.pk
            studies.save_study(obj, form.plan)
            for warning in form.warnings:
                messages.warning(request, warning)
            return
        # Only what was edited, since judgements move the counters meanwhile.
        obj.save(update_fields=set(form.changed_data) - {"experts"})
        studies.invite(obj, form.cleaned_data["experts"])
        if not set(_TARGETS).isdisjoint(form.changed_data):
            apply_targets(obj)

    def response_add(self, request: HttpRequest, obj: Study, *args: Any, **kw: Any) -> HttpResponse:
        tests = obj.items.exclude(answer="").count()
        counts = {"families": obj.items.count() - tests, "tests": tests}
        made = gettext("Draft saved. Families: %(families)d. Test families: %(tests)d.")
        messages.success(request, made % counts)
        return redirect("admin:evaluation_study_change", obj.pk)

    def render_change_form(self, request: HttpRequest, context: Any, *args: Any, **kw: Any) -> Any:
        if study := kw.get("obj"):
            context["moves"] = [(state, _VERBS[state]) for state in studies.MOVES[study.state]]
            context["link"] = request.build_absolute_uri(study.get_absolute_url())
        return super().render_change_form(request, context, *args, **kw)

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        """Count what goes, where Django would list every judgement."""
        ids = [study.pk for study in objs]
        owned: list[QuerySet[Any]] = [
            Study.objects.filter(pk__in=ids),
            Item.objects.filter(study__in=ids),
            Annotator.objects.filter(study__in=ids),
            Judgement.objects.filter(item__study__in=ids),
        ]
        counts = {rows.model._meta.verbose_name_plural: rows.count() for rows in owned}
        return [str(study) for study in objs], counts, set(), []

    def get_urls(self) -> list[URLPattern]:
        view = self.admin_site.admin_view(moderators_only(require_POST(self.move)))
        return [path("<int:pk>/move/", view, name="evaluation_study_move"), *super().get_urls()]

    def move(self, request: HttpRequest, pk: int) -> HttpResponseRedirect:
        study = get_object_or_404(Study, pk=pk)
        if (state := request.POST.get("state", "")) in _VERBS:
            self._move(request, [study], state)
        return redirect("admin:evaluation_study_change", pk)

    @admin.action(description=_("Open the selected studies"), permissions=["change"])
    def open(self, request: HttpRequest, chosen: QuerySet[Study]) -> None:
        self._move(request, chosen, Study.State.OPEN)

    @admin.action(description=_("Pause the selected studies"), permissions=["change"])
    def pause(self, request: HttpRequest, chosen: QuerySet[Study]) -> None:
        self._move(request, chosen, Study.State.PAUSED)

    @admin.action(description=_("Close the selected studies"), permissions=["change"])
    def close(self, request: HttpRequest, chosen: QuerySet[Study]) -> None:
        self._move(request, chosen, Study.State.CLOSED)

    @admin.action(description=_("Propose the settled families"), permissions=["change"])
    def propose_settled(self, request: SignedInRequest, chosen: QuerySet[Study]) -> HttpResponse:
        jobs = [start_proposing(study, moderator=request.user) for study in chosen]
        return redirect(jobs[-1] if jobs else "admin:evaluation_study_changelist")

    def _move(self, request: HttpRequest, chosen: Any, state: str) -> None:
        for study in chosen:
            try:
                studies.move_study(study, state)
            except InputError as error:
                messages.error(request, str(error))
            else:
                names = {"study": study, "state": study.get_state_display()}
                messages.success(request, gettext("“%(study)s” is now %(state)s.") % names)
