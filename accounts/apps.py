from django.apps import AppConfig
from django.db.models.signals import m2m_changed, post_migrate
from django.utils.translation import gettext_lazy as _

from accounts.roles import follow_roles, install_roles


class AccountsConfig(AppConfig):
    name = "accounts"
    verbose_name = _("People")

    def ready(self) -> None:
        post_migrate.connect(install_roles, sender=self)
        m2m_changed.connect(follow_roles, sender="accounts.User_groups")
