from django.db import models
from django.utils.translation import gettext_lazy as _


class StarterData(models.Model):
    """Records that the starter data was loaded, so that it never comes back once removed."""

    id = models.PositiveSmallIntegerField(primary_key=True, default=1, editable=False)
    loaded_at = models.DateTimeField(_("loaded"), auto_now_add=True)
    removed_at = models.DateTimeField(_("removed"), null=True, editable=False)

    class Meta:
        verbose_name = verbose_name_plural = _("starter data")

    def __str__(self) -> str:
        return str(_("starter data"))
