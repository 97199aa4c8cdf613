"""Write in the forum, and search it."""

from django.db import transaction
from django.db.models import Count, Exists, OuterRef, Q, QuerySet, Subquery
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from accounts.models import User
from accounts.notifications import in_language_of, notify
from accounts.rates import allow
from chat.models import Post, Topic
from chat.muting import require_voice
from chat.refusals import Refused
from lexicon.maltese.normalisation import fold

POSTS_ALLOWED, POSTS_PERIOD = 10, 300
_MOST_SEARCH_WORDS = 8


@transaction.atomic
def start_topic(*, author: User, title: str, kind: str, text: str) -> Topic:
    """Start a topic. The same form sent twice gives the first one again."""
    User.objects.select_for_update(no_key=True).get(pk=author.pk)
    if earlier := Topic.objects.filter(author=author, title=title, posts__text=text).first():
        return earlier
    topic = Topic.objects.create(author=author, title=title, folded_title=fold(title), kind=kind)
    _add_post(topic, author, text)
    return topic


@transaction.atomic
def reply(topic_id: int, *, author: User, text: str) -> Post:
    """Add a post and tell whoever started the topic. Only moderators reply once it is locked."""
    topic = Topic.objects.select_for_update().get(pk=topic_id)
    if (last := topic.posts.last()) and (last.author_id, last.text) == (author.pk, text):
        return last
    if topic.is_locked and not author.is_moderator:
        raise Refused(_("This topic is locked."))
    post = _add_post(topic, author, text)
    if topic.author and topic.author != author:
        with in_language_of(topic.author):
            notify(
                topic.author,
                # No name: it would outlast its owner's account.
                subject=_("A new reply to “%(title)s”") % {"title": topic},
                body=Truncator(text).chars(300),
                url=post.get_absolute_url(),
            )
    return post


def _add_post(topic: Topic, author: User, text: str) -> Post:
    require_voice(author)
    if not (author.is_moderator or allow(f"forum:{author.pk}", POSTS_ALLOWED, POSTS_PERIOD)):
        raise Refused(_("You are posting too quickly. Wait a few minutes."))
    post = Post.objects.create(topic=topic, author=author, text=text, folded_text=fold(text))
    Topic.objects.filter(pk=topic.pk).update(active_at=post.posted_at)
    return post


@transaction.atomic
def delete_post(post: Post) -> None:
    """Erase the text, keeping the post's place. A topic with nothing left goes with it."""
    topic = Topic.objects.select_for_update().filter(pk=post.topic_id).first()
    Post.objects.filter(pk=post.pk).update(text="", folded_text="", is_deleted=True)
    if topic and not topic.posts.filter(is_deleted=False).exists():
        topic.delete()


def find_topics(query: str = "", kind: str = "") -> QuerySet[Topic]:
    """Topics whose title or posts hold every word, with or without Maltese letters."""
    posts = Post.objects.filter(topic=OuterRef("pk")).order_by()
    topics = Topic.objects.filter(kind=kind) if kind else Topic.objects.all()
    for word in fold(query).split()[:_MOST_SEARCH_WORDS]:
        in_posts = Exists(posts.filter(folded_text__contains=word))
        topics = topics.filter(Q(folded_title__contains=word) | in_posts)
    replies = posts.values("topic").annotate(count=Count("pk") - 1).values("count")
    return topics.select_related("author").annotate(replies=Subquery(replies))
