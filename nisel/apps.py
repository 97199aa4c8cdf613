from importlib import import_module

from django.apps import AppConfig
from django.core import checks
from django.utils.translation import gettext_lazy as _

from nisel.safety import check_deployment


class NiselConfig(AppConfig):
    name = "nisel"
    verbose_name = _("Site")

    def ready(self) -> None:
        import_module("nisel.celery")
        checks.register(check_deployment, checks.Tags.security, deploy=True)
