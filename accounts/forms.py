from django import forms
from django.conf import settings
from django.http import HttpRequest
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from accounts.membership import give_role
from accounts.models import Token, User
from accounts.roles import Role


class PersonForm(forms.ModelForm[User]):
    class Meta:
        model = User
        fields = ["name", "country"]
        help_texts = {"name": _("Shown beside what you contribute.")}
        widgets = {
            "name": forms.TextInput({"autocomplete": "name"}),
            "country": forms.Select({"autocomplete": "country"}),
        }

    def clean_name(self) -> str:
        return " ".join(self.cleaned_data["name"].split())


class SignupForm(PersonForm):
    """Allauth adds the address and the password to these fields."""

    field_order = ["name", "country", "email", "password1", "password2"]

    def signup(self, request: HttpRequest, user: User) -> None:
        user.name = self.cleaned_data["name"]
        user.country = self.cleaned_data["country"]
        user.language = get_language() or ""
        user.save()
        give_role(user, Role.CONTRIBUTOR)


class ProfileForm(PersonForm):
    class Meta(PersonForm.Meta):
        fields = ["name", "country", "language", "wants_mail"]

    language = forms.ChoiceField(
        label=_("Language of notifications"),
        choices=[("", _("The site's own")), *settings.LANGUAGES],
        required=False,
    )


class TokenForm(forms.ModelForm[Token]):
    class Meta:
        model = Token
        fields = ["name"]
        labels = {"name": _("What is the token for?")}


class DeletionForm(forms.Form):
    understood = forms.BooleanField(label=_("I understand that this cannot be undone"))
