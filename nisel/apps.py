from importlib import import_module

from django.apps import AppConfig


class NiselConfig(AppConfig):
    name = "nisel"

    def ready(self) -> None:
        import_module("nisel.celery")
