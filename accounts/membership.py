"""Give roles and end accounts, never leaving the site without an administrator."""

from django.contrib.admin.models import LogEntry
from django.contrib.auth.models import Group
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from accounts import personal_data
from accounts.models import Letter, User
from accounts.roles import Role


def require_another_administrator(user: User) -> None:
    """Call in the transaction that takes a person's access away."""
    # The group's row is the lock that stops two administrators leaving at once.
    Group.objects.select_for_update().get(name=Role.ADMINISTRATOR)
    administrators = User.objects.filter(is_superuser=True, is_active=True)
    if list(administrators.values_list("pk", flat=True)[:2]) == [user.pk]:
        raise ValidationError(
            _("This is the only administrator. Give that role to someone else first.")
        )


@transaction.atomic
def give_role(user: User, role: Role) -> None:
    if role != Role.ADMINISTRATOR:
        require_another_administrator(user)
    user.groups.set([Group.objects.get(name=role)])


@transaction.atomic
def delete_account(user: User) -> None:
    """Delete the person and what is private to them. Their contributions stay, anonymous."""
    require_another_administrator(user)
    personal_data.erase(user)
    Letter.objects.filter(recipient=user.email).delete()
    about = LogEntry.objects.filter(content_type__app_label="accounts", content_type__model="user")
    about.filter(object_id=str(user.pk)).update(object_repr=f"#{user.pk}")
    user.delete()
