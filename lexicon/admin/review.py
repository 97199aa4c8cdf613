"""Review one amendment, and move to the next in the list that the moderator came from."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import NoReverseMatch, reverse
from django.utils.translation import gettext as _

from lexicon.admin.bulk import ReasonForm
from lexicon.admin.filters import origin_name
from lexicon.amendments import accept, reject, revert
from lexicon.amendments.differences import outlook
from lexicon.amendments.planning import rebased_on_present
from lexicon.forms.base import AmendingForm
from lexicon.kinds import KINDS, AmendmentError
from lexicon.maltese import collation_key
from lexicon.models import Amendment, Origin, Status

# Apps above this one are reached by the names of their routes.
_ORIGIN_ROUTES: dict[str, str] = {
    Origin.RUN: "clustering:run",
    Origin.IMPORT: "jobs:job",
    Origin.STUDY: "admin:evaluation_study_change",
}
_LAST_DECIDED = "last_decided_amendment"


class Review:
    def __init__(self, queue: Any, request: HttpRequest, object_id: str) -> None:
        self.queue, self.request = queue, request
        self.moderator = queue.acting_moderator(request)
        self.amendment: Amendment = queue.row(request, object_id)
        self.title = (
            f"{KINDS[self.amendment.kind].actions[self.amendment.action]}: {self.amendment.subject}"
        )

    def url(self, route: str, *args: int) -> str:
        return self.queue.url(self.request, route, *args)

    def neighbours(self) -> dict[str, Any]:
        ids = self.queue.listed_ids(self.request)
        place = ids.index(self.amendment.pk) if self.amendment.pk in ids else -1
        before, after = ids[: max(place, 0)], ids[place + 1 :]
        return {
            "place": place + 1,
            "total": len(ids),
            "previous": before and self.url("change", before[-1]),
            "next": after and self.url("change", after[0]),
            "onward": self.url("change", (after or before)[0])
            if after or before
            else self.url("changelist"),
        }

    def review(self) -> HttpResponse:
        posted = self.request.POST
        form = ReasonForm(posted or None, label_suffix="")
        places = self.neighbours()
        if form.is_valid():
            arguments = {"moderator": self.moderator, "reason": form.cleaned_data["reason"]}
            try:
                if "revert" in posted:
                    revert(self.amendment.pk, **arguments)
                    messages.success(
                        self.request, _("Reverted: %(subject)s") % {"subject": self.title}
                    )
                    return redirect(self.url("change", self.amendment.pk))
                decide = accept if "accept" in posted else reject
                return self._move_on(decide(self.amendment.pk, **arguments), places["onward"])
            except AmendmentError as error:
                form.add_error("reason" if error.field == "reason" else None, str(error))
                self.amendment.refresh_from_db()
        return self.queue.page(self.request, "review", form=form, **places, **self._findings())

    def edit(self) -> HttpResponse:
        if self.amendment.status != Status.PENDING:
            return redirect(self.url("change", self.amendment.pk))
        form = AmendingForm.of(self.request, rebased_on_present(self.amendment), by_moderator=True)
        if form.is_valid():
            onward = self.neighbours()["onward"]
            try:
                arguments = {"moderator": self.moderator, "reason": form.cleaned_data["comment"]}
                done = accept(self.amendment.pk, edit=form.amendment(), **arguments)
                return self._move_on(done, onward)
            except AmendmentError as error:
                form.show(error)
        back = self.url("change", self.amendment.pk)
        return self.queue.page(
            self.request, "edit_and_accept", form=form, back=back, **self._findings()
        )

    def _move_on(self, decided: Amendment, onward: str) -> HttpResponse:
        verdict = decided.decision.get_verdict_display() if decided.decision else ""
        messages.success(self.request, f"{verdict}: {decided.subject}")
        self.request.session[_LAST_DECIDED] = decided.pk
        return redirect(onward)

    def _findings(self) -> dict[str, Any]:
        amendment = self.amendment
        differences, conflicts = outlook([amendment])[amendment.pk]
        words = sorted({*amendment.evidence, *amendment.crowd_votes}, key=collation_key)
        last = (
            self.queue.get_queryset(self.request)
            .filter(pk=self.request.session.get(_LAST_DECIDED), decision__moderator=self.moderator)
            .exclude(pk=amendment.pk)
            .first()
        )
        return {
            "title": self.title,
            "amendment": amendment,
            "differences": differences,
            "conflicts": conflicts,
            "target": KINDS[amendment.kind].model.objects.filter(pk=amendment.target_id).first(),
            "origin": origin_name(amendment.origin, amendment.origin_id),
            "origin_url": self._origin_url(),
            "findings": [
                (w, amendment.evidence.get(w), amendment.crowd_votes.get(w)) for w in words
            ],
            "votes": [
                (vote.user or origin_name(vote.origin, vote.origin_id), vote.comment)
                for vote in amendment.votes.select_related("user").order_by("pk")
            ],
            "decisions": amendment.decisions.select_related("moderator").order_by("decided_at"),
            "edit_url": self.url("edit", amendment.pk),
            "list_url": self.url("changelist"),
            "last": last,
            "last_url": last and self.url("change", last.pk),
        }

    def _origin_url(self) -> str:
        try:
            return reverse(
                _ORIGIN_ROUTES[self.amendment.origin], args=[self.amendment.origin_id or ""]
            )
        except (KeyError, NoReverseMatch):
            return ""
