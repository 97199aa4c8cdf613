from typing import Any

from django import forms
from django.urls import reverse


class VideoInput(forms.ClearableFileInput):
    """Links to the view that serves a study's video, since stored files have no address."""

    def get_context(self, name: str, value: Any, attrs: Any) -> dict[str, Any]:
        context = super().get_context(name, value, attrs)
        if context["widget"]["is_initial"]:
            url = reverse("evaluation:video", args=[value.instance.key])
            context["widget"]["value"] = _Link(value.name.rpartition("/")[2], url)
        return context


class _Link:
    def __init__(self, name: str, url: str) -> None:
        self.name, self.url = name, url

    def __str__(self) -> str:
        return self.name
