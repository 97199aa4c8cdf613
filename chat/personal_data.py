from typing import Any

from accounts.models import User
from chat.models import Article, Message, Mute, Post


def writings_of(user: User) -> dict[str, Any]:
    messages = Message.objects.filter(author=user, is_deleted=False).order_by("pk")
    posts = Post.objects.filter(author=user, is_deleted=False)
    return {
        "messages": list(messages.values("room__name", "sent_at", "text")),
        "posts": list(posts.values("topic__title", "posted_at", "text")),
        "articles": list(Article.objects.filter(author=user).values("title", "published_at")),
        "mutes": list(Mute.objects.filter(user=user).values("until", "reason")),
    }
