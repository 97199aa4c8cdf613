from functools import cached_property
from typing import Any, ClassVar

from django.conf import settings
from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.models import Group, PermissionsMixin
from django.db import models, transaction
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django_countries.fields import CountryField

from accounts.roles import Role


class UserManager(BaseUserManager["User"]):
    @transaction.atomic
    def create_user(
        self,
        email: str,
        password: str | None = None,
        *,
        role: Role = Role.CONTRIBUTOR,
        **fields: Any,
    ) -> "User":
        """Create an account whose address counts as confirmed."""
        from allauth.account.models import EmailAddress

        user = self.model(email=email.lower(), **fields)
        user.set_password(password)
        user.save()
        user.groups.add(Group.objects.get(name=role))
        EmailAddress.objects.create(user=user, email=user.email, primary=True, verified=True)
        return user

    def create_superuser(self, email: str, password: str | None = None, **fields: Any) -> "User":
        return self.create_user(email, password, role=Role.ADMINISTRATOR, **fields)


class User(AbstractBaseUser, PermissionsMixin):
    email = models.EmailField(_("e-mail address"), unique=True)
    name = models.CharField(_("name"), max_length=100)
    country = CountryField(  # type: ignore[call-overload]
        _("country"), blank=True, blank_label=_("Prefer not to say")
    )
    language = models.CharField(
        _("language of e-mails"), max_length=8, choices=settings.LANGUAGES, blank=True
    )
    wants_mail = models.BooleanField(_("send my notifications by e-mail too"), default=True)
    # This and is_superuser follow the role: see roles.follow_roles.
    is_staff = models.BooleanField(_("may use admin"), default=False, editable=False)
    is_active = models.BooleanField(_("active"), default=True)
    date_joined = models.DateTimeField(_("joined"), default=timezone.now)

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = EMAIL_FIELD = "email"

    class Meta:
        verbose_name = _("user")
        verbose_name_plural = _("users")

    def __str__(self) -> str:
        return self.name or str(_("Contributor %(number)s") % {"number": self.pk})

    @cached_property
    def roles(self) -> set[str]:
        return {group.name for group in self.groups.all()}

    @property
    def role(self) -> Role:
        """The highest role held."""
        return next((role for role in reversed(Role) if role in self.roles), Role.CONTRIBUTOR)

    def unread_notifications(self) -> int:
        return self.notifications.filter(is_read=False).count()

    @property
    def is_moderator(self) -> bool:
        if not (self.is_active and self.is_staff):
            return False
        return self.is_superuser or bool(self.roles & {Role.MODERATOR, Role.ADMINISTRATOR})


class Notification(models.Model):
    user = models.ForeignKey(User, models.CASCADE, related_name="notifications")
    subject = models.CharField(max_length=200)
    body = models.TextField(blank=True)
    url = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)
    is_read = models.BooleanField(default=False)

    class Meta:
        ordering = ["-pk"]
        indexes = [
            models.Index(
                fields=["user"], condition=models.Q(is_read=False), name="unread_notifications"
            )
        ]

    def __str__(self) -> str:
        return self.subject


class Token(models.Model):
    """Lets a program act for a person. Only its hash is stored."""

    user = models.ForeignKey(User, models.CASCADE, related_name="tokens")
    name = models.CharField(_("name"), max_length=100)
    digest = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField(default=timezone.now)
    used_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name


class Letter(models.Model):
    """An e-mail that the mail server has not taken yet."""

    recipient = models.EmailField(_("recipient"))
    subject = models.TextField(_("subject"))
    body = models.TextField()
    created_at = models.DateTimeField(_("written"), default=timezone.now)
    due_at = models.DateTimeField(_("next attempt"), default=timezone.now, db_index=True)
    attempts = models.PositiveIntegerField(_("attempts"), default=0)
    error = models.TextField(_("last error"), blank=True)

    class Meta:
        verbose_name = _("waiting e-mail")
        verbose_name_plural = _("waiting e-mails")

    def __str__(self) -> str:
        return self.subject
