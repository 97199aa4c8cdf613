from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from chat.models import Article, Message, Mute, Room, Topic
from chat.posting import delete_message
from lexicon.maltese.normalisation import fold


class WrittenOnTheSite(admin.ModelAdmin[Any]):
    def has_add_permission(self, request: HttpRequest) -> bool:
        return False


@admin.register(Room)
class RoomAdmin(admin.ModelAdmin[Room]):
    list_display = ["name", "slug", "description"]
    prepopulated_fields = {"slug": ["name"]}

    def save_model(self, request: HttpRequest, obj: Room, form: Any, change: bool) -> None:
        # The revision may have moved on since the row was read.
        obj.save(update_fields=form.changed_data if change else None)

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        """Count a room's messages, which are too many to list."""
        counts = {
            _("rooms"): len(objs),
            _("messages"): Message.objects.filter(room__in=objs).count(),
        }
        return [str(room) for room in objs], counts, set(), []


@admin.register(Message)
class MessageAdmin(WrittenOnTheSite):
    fields = list_display = ("sent_at", "room", "author", "text", "is_deleted", "deleted_by")
    list_filter = ["room", "is_deleted"]
    list_select_related = ["room", "author", "deleted_by"]
    search_fields = ["text", "author__name"]
    show_full_result_count = False
    actions = ["delete_messages"]

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False  # Open pages would never learn of a row that is simply gone.

    @admin.action(description=_("Delete these messages"), permissions=["view"])
    def delete_messages(self, request: Any, messages: QuerySet[Message]) -> None:
        for message in messages.filter(is_deleted=False):
            delete_message(message, moderator=request.user)
        self.message_user(request, _("The messages are deleted."))


@admin.register(Mute)
class MuteAdmin(WrittenOnTheSite):
    fields = list_display = ("user", "until", "reason", "moderator")
    readonly_fields = ["user", "moderator"]
    list_select_related = ["user", "moderator"]


@admin.register(Topic)
class TopicAdmin(WrittenOnTheSite):
    fields = list_display = ("title", "kind", "is_locked", "author", "active_at")
    readonly_fields = ["author", "active_at"]
    list_filter = ["kind", "is_locked"]
    list_select_related = ["author"]
    search_fields = ["title", "folded_title"]

    def save_model(self, request: HttpRequest, obj: Topic, form: Any, change: bool) -> None:
        obj.folded_title = fold(obj.title)
        obj.save()


@admin.register(Article)
class ArticleAdmin(admin.ModelAdmin[Article]):
    list_display = ["title", "published_at", "author"]
    list_select_related = ["author"]
    prepopulated_fields = {"slug": ["title"]}
    search_fields = ["title", "text"]

    def save_model(self, request: Any, obj: Article, form: Any, change: bool) -> None:
        if not change:
            obj.author = request.user
        obj.save()
