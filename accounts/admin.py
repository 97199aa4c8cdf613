from importlib import import_module
from typing import Any

from allauth.account.models import EmailAddress
from allauth.mfa.models import Authenticator
from django import forms
from django.contrib import admin
from django.contrib.auth.models import Group
from django.db.models import Exists, OuterRef, QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from accounts.membership import delete_account, give_role, require_another_administrator
from accounts.models import Letter, User
from accounts.roles import Role

# Roles are fixed, and a second factor's secret is for its owner alone. Importing these models'
# admin modules first makes the order of INSTALLED_APPS irrelevant.
for _model in (Group, EmailAddress, Authenticator):
    import_module(f"{_model._meta.app_config.name}.admin")
    admin.site.unregister(_model)


class UserForm(forms.ModelForm[User]):
    role = forms.ChoiceField(
        label=_("Role"),
        choices=Role.choices,
        widget=forms.RadioSelect,
        help_text=_(
            "Experts' judgements are reported apart. Moderators decide amendments. "
            "Administrators also manage people."
        ),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["role"] = self.instance.role

    def clean(self) -> None:
        chosen = self.cleaned_data
        if chosen.get("role") != Role.ADMINISTRATOR or not chosen.get("is_active"):
            require_another_administrator(self.instance)


@admin.register(User)
class UserAdmin(admin.ModelAdmin[User]):
    form = UserForm
    fields = ["email", "name", "country", "role", "is_active", "date_joined", "last_login"]
    readonly_fields = ["email", "date_joined", "last_login"]
    list_display = ["email", "name", "role_held", "is_confirmed", "has_second_factor", "is_active"]
    list_filter = ["groups", "is_active"]
    search_fields = ["name", "email"]
    ordering = ["-date_joined"]
    actions = ["confirm_addresses", "remove_second_factor"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[User]:
        return User.objects.prefetch_related("groups").annotate(
            confirmed=Exists(EmailAddress.objects.filter(user=OuterRef("pk"), verified=True)),
            protected=Exists(Authenticator.objects.filter(user=OuterRef("pk"))),
        )

    @admin.display(description=_("role"))
    def role_held(self, user: User) -> str:
        return str(user.role.label)

    @admin.display(description=_("address confirmed"), boolean=True)
    def is_confirmed(self, user: Any) -> bool:
        return user.confirmed

    @admin.display(description=_("second factor"), boolean=True)
    def has_second_factor(self, user: Any) -> bool:
        return user.protected

    @admin.action(description=_("Confirm their e-mail addresses"), permissions=["change"])
    def confirm_addresses(self, request: HttpRequest, users: QuerySet[User]) -> None:
        for user in users:
            EmailAddress.objects.filter(user=user, email=user.email).update(verified=True)
            self.log_change(request, user, "Confirmed the address.")
        self.message_user(request, _("They can now sign in."))

    @admin.action(description=_("Turn off their second factor"), permissions=["change"])
    def remove_second_factor(self, request: HttpRequest, users: QuerySet[User]) -> None:
        for user in users:
            Authenticator.objects.filter(user=user).delete()
            self.log_change(request, user, "Turned off the second factor.")
        self.message_user(request, _("They can now sign in with their password alone."))

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        give_role(form.instance, Role(form.cleaned_data["role"]))

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: User | None = None) -> bool:
        # One's own account is deleted from the profile, which keeps the last administrator.
        return obj != request.user and super().has_delete_permission(request, obj)

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        """List the people alone: what goes with them is private, and needs no other permission."""
        refused = {User._meta.verbose_name} if request.user in objs else set()
        return [str(user) for user in objs], {_("users"): len(objs)}, refused, []

    def delete_model(self, request: HttpRequest, obj: User) -> None:
        delete_account(obj)

    def delete_queryset(self, request: HttpRequest, queryset: QuerySet[User]) -> None:
        for user in queryset:
            delete_account(user)


@admin.register(Letter)
class LetterAdmin(admin.ModelAdmin[Letter]):
    """Shows why mail is waiting. The body is left out: it may hold a link that signs in."""

    fields = list_display = ("recipient", "subject", "created_at", "attempts", "due_at", "error")

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Letter | None = None) -> bool:
        return False
