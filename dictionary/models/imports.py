from django.db import models


class Withdrawal(models.Model):
    """Something that a moderator deleted or renamed, so that no import brings it back."""

    kind = models.CharField(max_length=10)
    key = models.CharField(max_length=400)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["key", "kind"], name="unique_withdrawal")]

    def __str__(self) -> str:
        return f"{self.kind} {self.key}"
