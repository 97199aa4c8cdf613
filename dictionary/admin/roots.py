from typing import Any

from django import forms
from django.contrib import admin

from dictionary.models import Root
from lexicon.maltese.roots import normalise_root, root_key


class RootForm(forms.ModelForm[Root]):
    def clean_radicals(self) -> Any:
        radicals = self.fields["radicals"].clean(normalise_root(self.cleaned_data["radicals"]))
        self.instance.key = root_key(radicals)
        return radicals


@admin.register(Root)
class RootAdmin(admin.ModelAdmin[Root]):
    form = RootForm
    list_display = ["radicals", "variant", "gloss", "source"]
    list_select_related = ["source"]
    search_fields = ["radicals", "key", "gloss"]
    ordering = ["key", "variant"]
