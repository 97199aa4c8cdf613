from functools import cached_property
from typing import Any, ClassVar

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

        fields.setdefault("is_staff", role in (Role.MODERATOR, Role.ADMINISTRATOR))
        user = self.model(email=email.lower(), **fields)
        user.set_password(password)
        user.save()
        user.groups.add(Group.objects.get(name=role))
        EmailAddress.objects.create(user=user, email=user.email, primary=True, verified=True)
        return user

    def create_superuser(self, email: str, password: str | None = None, **fields: Any) -> "User":
        return self.create_user(
            email, password, role=Role.ADMINISTRATOR, is_superuser=True, **fields
        )


class User(AbstractBaseUser, PermissionsMixin):
    email = models.EmailField(_("e-mail address"), unique=True)
    name = models.CharField(_("name"), max_length=100)
    country = CountryField(_("country"), blank=True)
    is_staff = models.BooleanField(_("may use admin"), default=False)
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
        return set(self.groups.values_list("name", flat=True))

    @property
    def is_moderator(self) -> bool:
        if not (self.is_active and self.is_staff):
            return False
        return self.is_superuser or bool(self.roles & {Role.MODERATOR, Role.ADMINISTRATOR})
