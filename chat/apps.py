from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class ChatConfig(AppConfig):
    name = "chat"
    verbose_name = _("Chat, forum and news")

    def ready(self) -> None:
        from accounts import personal_data
        from chat.personal_data import writings_of

        personal_data.register("chat_and_forum", writings_of)
