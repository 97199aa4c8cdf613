"""The four roles, which are Django groups."""

from typing import Any

from django.apps import apps
from django.db import models
from django.utils.translation import gettext_lazy as _

MODERATED_APPS = ["lexicon", "jobs", "dictionary", "clustering", "workbench", "evaluation", "chat"]


class Role(models.TextChoices):
    CONTRIBUTOR = "contributor", _("contributor")
    EXPERT = "expert", _("expert")
    MODERATOR = "moderator", _("moderator")
    ADMINISTRATOR = "administrator", _("administrator")


def install_roles(**signal: Any) -> None:
    """Create the groups and keep their permissions in step with the models."""
    from django.contrib.auth.management import create_permissions
    from django.contrib.auth.models import Group, Permission

    for app in apps.get_app_configs():
        create_permissions(app, verbosity=0)
    groups = {role: Group.objects.get_or_create(name=role.value)[0] for role in Role}
    moderated = Permission.objects.filter(content_type__app_label__in=MODERATED_APPS)
    groups[Role.MODERATOR].permissions.add(*moderated)
    groups[Role.ADMINISTRATOR].permissions.add(*Permission.objects.all())


def follow_roles(
    instance: Any, action: str, reverse: bool, pk_set: set[int] | None, **signal: Any
) -> None:
    """Set admin access from the groups whenever they change, so that the two never disagree."""
    if not action.startswith("post_"):
        return
    users = apps.get_model("accounts", "User").objects
    changed = users.filter(models.Q(pk__in=pk_set or ()) | models.Q(is_staff=True))
    for user in changed if reverse else [instance]:
        vars(user).pop("roles", None)
        user.is_superuser = Role.ADMINISTRATOR in user.roles
        user.is_staff = user.is_superuser or Role.MODERATOR in user.roles
        user.save(update_fields=["is_staff", "is_superuser"])
