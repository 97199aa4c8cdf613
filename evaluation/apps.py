from django.apps import AppConfig
from django.db.models.signals import post_delete
from django.utils.translation import gettext_lazy as _


class EvaluationConfig(AppConfig):
    name = "evaluation"
    verbose_name = _("Studies")

    def ready(self) -> None:
        from accounts.personal_data import register
        from evaluation.annotators import personal_data
        from evaluation.studies import delete_video

        register("judgements", personal_data)
        post_delete.connect(delete_video, sender="evaluation.Study")
