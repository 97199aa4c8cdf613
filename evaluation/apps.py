from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class EvaluationConfig(AppConfig):
    name = "evaluation"
    verbose_name = _("Studies")

    def ready(self) -> None:
        from accounts.personal_data import register
        from evaluation.annotators import personal_data

        register("judgements", personal_data)
