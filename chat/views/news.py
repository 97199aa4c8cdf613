import re
from datetime import datetime

from django.contrib.syndication.views import Feed
from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse_lazy
from django.utils.feedgenerator import Atom1Feed
from django.utils.html import linebreaks, urlize
from django.utils.translation import gettext_lazy as _

from accounts.access import public
from chat.models import Article

# These come in with pasted text, and XML cannot hold them.
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


@public
def news(request: HttpRequest) -> HttpResponse:
    page = Paginator(Article.objects.published(), 20).get_page(request.GET.get("page"))
    return render(request, "chat/news.html", {"page": page})


@public
def article(request: HttpRequest, slug: str) -> HttpResponse:
    may_preview = request.user.has_perm("chat.change_article")
    articles = Article.objects.all() if may_preview else Article.objects.published()
    return render(request, "chat/article.html", {"article": get_object_or_404(articles, slug=slug)})


class NewsFeed(Feed[Article, None]):
    feed_type = Atom1Feed
    title = _("Nisel news")
    author_name = "Nisel"
    link = reverse_lazy("chat:news")

    def items(self) -> QuerySet[Article]:
        return Article.objects.published()[:30]

    def item_title(self, item: Article) -> str:
        return _CONTROL.sub(" ", item.title)  # An Atom title is text, which the writer escapes.

    def item_description(self, item: Article) -> str:
        return linebreaks(urlize(_CONTROL.sub(" ", item.text), autoescape=True))

    def item_pubdate(self, item: Article) -> datetime | None:
        return item.published_at

    def item_updateddate(self, item: Article) -> datetime:
        return max(item.updated_at, item.published_at or item.updated_at)


@public
def feed(request: HttpRequest) -> HttpResponse:
    return NewsFeed()(request)
