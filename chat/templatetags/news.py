from typing import Any

from django import template

from chat.models import Article

register = template.Library()


@register.inclusion_tag("chat/latest_news.html")
def latest_news(count: int = 3) -> dict[str, Any]:
    """The newest articles under a heading, or nothing when there are none."""
    return {"articles": Article.objects.published()[:count]}
