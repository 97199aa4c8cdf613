from django.apps import AppConfig
from django.core import checks
from django.utils.translation import gettext_lazy as _


class WorkbenchConfig(AppConfig):
    name = "clustering.workbench"
    label = "workbench"
    verbose_name = _("Workbench")

    def ready(self) -> None:
        from accounts import personal_data
        from clustering.workbench import signals
        from clustering.workbench.checks import check_plugins
        from clustering.workbench.retention import held_for

        personal_data.register("workbench", held_for)
        checks.register(check_plugins)
        signals.connect()
