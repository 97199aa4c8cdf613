"""Proposed changes, the decisions on them, and what each decision did to the lexicon."""

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from lexicon.fields import KeyField
from lexicon.models.batches import Batch


class Action(models.TextChoices):
    ADD = "add", _("add")
    CHANGE = "change", _("change")
    DELETE = "delete", _("delete")
    MERGE = "merge", _("merge")
    SPLIT = "split", _("split")


class Origin(models.TextChoices):
    PERSON = "person", _("a person")
    RUN = "run", _("a run")
    STUDY = "study", _("a study")
    IMPORT = "import", _("an import")
    ADMIN = "admin", _("a direct edit")


class Status(models.TextChoices):
    DRAFT = "draft", _("draft")
    PENDING = "pending", _("pending")
    ACCEPTED = "accepted", _("accepted")
    REJECTED = "rejected", _("rejected")
    WITHDRAWN = "withdrawn", _("withdrawn")
    REVERTED = "reverted", _("reverted")


# The state machine: for each status, those that lead to it. Reverting a decision returns its
# amendments to the queue; those that cannot return end as reverted.
REACHED_FROM = {
    Status.PENDING: [Status.DRAFT, Status.ACCEPTED, Status.REJECTED],
    Status.ACCEPTED: [Status.PENDING],
    Status.REJECTED: [Status.PENDING],
    Status.WITHDRAWN: [Status.PENDING],
    Status.REVERTED: [Status.ACCEPTED, Status.REJECTED],
}


class AmendmentQuerySet(models.QuerySet["Amendment"]):
    def posted(self) -> "AmendmentQuerySet":
        """Leave out drafts, which only their authors may see."""
        return self.exclude(status=Status.DRAFT)

    def pending(self) -> "AmendmentQuerySet":
        return self.filter(status=Status.PENDING)

    def from_origin(self, origin: str, origin_id: int | None = None) -> "AmendmentQuerySet":
        """Keep what an origin proposed, whether it was the first to do so or not."""
        match = models.Q(origin=origin)
        if origin_id is not None:
            match &= models.Q(origin_id=origin_id)
        return self.filter(match | models.Q(pk__in=Vote.objects.filter(match).values("amendment")))

    def move_to(self, status: Status, **fields: object) -> int:
        """Move the rows that the state machine lets move, and return how many those were."""
        return self.filter(status__in=REACHED_FROM[status]).update(status=status, **fields)


class Amendment(models.Model):
    """A proposed change. Its kind says what ``change`` and ``base`` may hold."""

    kind = models.CharField(_("kind"), max_length=20)
    action = models.CharField(_("action"), max_length=10, choices=Action)
    # Not a foreign key: the target is in its kind's table, and an amendment outlives it.
    target_id = models.BigIntegerField(_("target"), null=True)
    subject = models.CharField(_("subject"), max_length=200)
    subject_key = KeyField(db_index=True)
    base = models.JSONField(_("version it was based on"), default=dict)
    change = models.JSONField(_("change"), default=dict)
    fingerprint = models.CharField(max_length=64, db_index=True)  # Equal for identical proposals.
    comment = models.TextField(_("comment"), blank=True)

    author = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.SET_NULL,
        null=True,
        related_name="amendments",
        verbose_name=_("author"),
    )
    origin = models.CharField(_("origin"), max_length=10, choices=Origin, default=Origin.PERSON)
    origin_id = models.BigIntegerField(null=True)
    confidence = models.FloatField(_("confidence"), null=True)
    evidence = models.JSONField(_("evidence"), default=dict)  # A reason for each word.
    # For each word, how many annotators chose "kept", "removed" and "unsure".
    crowd_votes = models.JSONField(_("crowd votes"), default=dict)

    status = models.CharField(_("status"), max_length=10, choices=Status, default=Status.DRAFT)
    # When a draft was last saved, and afterwards when it was posted.
    created_at = models.DateTimeField(_("date"), default=timezone.now)
    decision = models.ForeignKey("Decision", models.PROTECT, null=True, related_name="standing")

    objects = AmendmentQuerySet.as_manager()

    class Meta:
        verbose_name = _("amendment")
        verbose_name_plural = _("amendments")
        indexes = [
            models.Index(fields=["kind", "status"]),
            models.Index(fields=["kind", "target_id"]),
            models.Index(fields=["origin", "origin_id"]),
        ]
        constraints = [
            models.UniqueConstraint(
                fields=["fingerprint"],
                condition=models.Q(status="pending"),
                name="one_pending_of_identical_amendments",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.get_action_display()}: {self.subject}"

    def get_absolute_url(self) -> str:
        route = "lexicon:draft" if self.status == Status.DRAFT else "lexicon:amendment"
        return reverse(route, args=[self.pk])

    def get_review_url(self) -> str:
        return reverse(f"admin:lexicon_{self.kind}amendment_change", args=[self.pk])


class Vote(models.Model):
    """A person, run or study that proposed the same thing while an amendment was pending."""

    amendment = models.ForeignKey(Amendment, models.CASCADE, related_name="votes")
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="amendment_votes"
    )
    origin = models.CharField(_("origin"), max_length=10, choices=Origin, default=Origin.PERSON)
    origin_id = models.BigIntegerField(null=True)
    comment = models.TextField(_("comment"), blank=True)

    class Meta:
        indexes = [models.Index(fields=["origin", "origin_id"])]
        constraints = [
            models.UniqueConstraint(fields=["amendment", "user"], name="one_vote_per_person"),
            models.UniqueConstraint(
                fields=["amendment", "origin", "origin_id"], name="one_vote_per_origin"
            ),
        ]

    def __str__(self) -> str:
        return str(self.user or self.get_origin_display())


class Decision(models.Model):
    """One act of a moderator, on one amendment or on many. It counts once it has a date."""

    class Verdict(models.TextChoices):
        ACCEPTED = "accepted", _("accepted")
        EDITED = "edited", _("edited and accepted")
        REJECTED = "rejected", _("rejected")
        REVERTED = "reverted", _("reverted")

    verdict = models.CharField(_("verdict"), max_length=10, choices=Verdict)
    kind = models.CharField(_("kind"), max_length=20)
    subject = models.CharField(_("subject"), max_length=200, blank=True)
    size = models.PositiveIntegerField(_("amendments"), default=0)
    reason = models.TextField(_("reason"), blank=True)
    moderator = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.SET_NULL,
        null=True,
        related_name="decisions",
        verbose_name=_("moderator"),
    )
    decided_at = models.DateTimeField(_("date"), null=True, db_index=True)
    # The rows that it added. Until the decision is complete they are staged, and hidden.
    batch = models.OneToOneField(Batch, models.PROTECT, related_name="decision")
    amendments = models.ManyToManyField(Amendment, related_name="decisions")

    class Meta:
        verbose_name = _("decision")
        verbose_name_plural = _("decisions")

    def __str__(self) -> str:
        return f"{self.get_verdict_display()}: {self.subject}"


class Revision(models.Model):
    """One row of the lexicon before and after a decision. Null means that it did not exist."""

    decision = models.ForeignKey(Decision, models.CASCADE, related_name="revisions")
    amendment = models.ForeignKey(
        Amendment, models.CASCADE, related_name="revisions", db_index=False
    )
    kind = models.CharField(_("kind"), max_length=20)
    target_id = models.BigIntegerField(_("target"))
    before = models.JSONField(null=True)
    after = models.JSONField(null=True)

    class Meta:
        indexes = [
            models.Index(fields=["kind", "target_id"]),
            models.Index(fields=["amendment", "decision"]),
        ]

    def __str__(self) -> str:
        return f"{self.kind} {self.target_id}"
