"""Write many rows in short transactions, then make them visible in one step."""

from typing import Any, ClassVar, Self, TypeVar

from django.db import models
from django.utils.translation import gettext_lazy as _

Row = TypeVar("Row", bound=models.Model)


class Batch(models.Model):
    label = models.CharField(_("label"), max_length=200)
    created_at = models.DateTimeField(_("created"), auto_now_add=True)
    published_at = models.DateTimeField(_("published"), null=True, db_index=True)

    class Meta:
        verbose_name = _("batch")
        verbose_name_plural = _("batches")

    def __str__(self) -> str:
        return self.label


class PublishedManager(models.Manager[Row]):
    def get_queryset(self) -> models.QuerySet[Row, Any]:
        return super().get_queryset().exclude(batch__in=Batch.objects.filter(published_at=None))


class Staged(models.Model):
    """A row that ``objects`` hides until its batch, if it has one, is published.

    Joins do not use a manager: a query that crosses into a staged table filters it itself.
    """

    batch = models.ForeignKey(Batch, models.PROTECT, null=True, editable=False, related_name="+")

    objects: ClassVar[models.Manager[Self]] = PublishedManager()
    with_staged: ClassVar[models.Manager[Self]] = models.Manager()

    class Meta:
        abstract = True
