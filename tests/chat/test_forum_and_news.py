from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone
from lxml import etree

from chat import forum, muting
from chat.models import Article, Post, Topic
from chat.refusals import Refused

ATOM = {"a": "http://www.w3.org/2005/Atom"}


@pytest.fixture
def topic(contributor):
    return forum.start_topic(author=contributor, title="Ħobż", kind="request", text="Nieqsa 100%")


def test_a_form_sent_twice_posts_once(client, contributor):
    client.force_login(contributor)
    for _ in range(2):
        client.post(reverse("chat:new_topic"), {"title": "T", "kind": "request", "text": "a"})
    for _ in range(2):
        client.post(reverse("chat:reply", args=[Topic.objects.get().pk]), {"text": "b"})
    assert [post.text for post in Post.objects.all()] == ["a", "b"]


def test_a_reply_tells_the_topics_author_and_links_to_its_page(
    client, topic, contributor, moderator, monkeypatch
):
    monkeypatch.setattr(Post, "PER_PAGE", 2)
    forum.reply(topic.pk, author=contributor, text="own")
    reply = forum.reply(topic.pk, author=moderator, text="Żidtha")
    url = contributor.notifications.get().url
    assert url == f"/forum/{topic.pk}/?page=2#post-{reply.pk}"
    assert "Żidtha" in client.get(url).text


def test_search_folds_maltese_letters_and_needs_every_word(client, topic, moderator):
    def found(**query):
        return list(client.get(reverse("chat:forum"), query).context["page"])

    reply = forum.reply(topic.pk, author=moderator, text="Żidtha llum")
    other = forum.start_topic(author=moderator, title="Ilma", kind="discussion", text="llum")
    assert found(q="HOBZ zidtha") == found(q="%") == found(kind="request") == [topic]
    assert found(q="llum") == [other, topic]
    assert [topic.replies for topic in found()] == [0, 1]
    assert found(q="hobz ilma") == found(q="\0") == found(q="a" * 10_000) == found(kind="x") == []
    forum.delete_post(reply)
    assert found(q="zidtha") == []


def test_a_locked_topic_takes_replies_from_moderators_alone(
    moderator_client, topic, contributor, moderator
):
    lock = reverse("chat:lock", args=[topic.pk])
    moderator_client.post(lock, {"locked": 1})
    with pytest.raises(Refused, match="locked"):
        forum.reply(topic.pk, author=contributor, text="a")
    forum.reply(topic.pk, author=moderator, text="b")
    moderator_client.post(lock, {"locked": 0})
    forum.reply(topic.pk, author=contributor, text="c")
    assert topic.posts.count() == 3


def test_a_refused_post_keeps_its_text_and_leaves_no_topic(client, contributor, moderator):
    muting.mute(contributor, moderator=moderator, duration=None)
    client.force_login(contributor)
    page = client.post(
        reverse("chat:new_topic"), {"title": "T", "kind": "request", "text": "Kliem"}
    )
    assert "has muted you" in page.text
    assert "Kliem" in page.text
    assert not Topic.objects.exists()


def test_posting_is_rate_limited(topic, contributor):
    for number in range(9):
        forum.reply(topic.pk, author=contributor, text=str(number))
    with pytest.raises(Refused, match="too quickly"):
        forum.reply(topic.pk, author=contributor, text="eleventh")


def test_a_post_is_deleted_by_its_author_but_not_by_another(client, topic, contributor, make_user):
    url = reverse("chat:delete_post", args=[topic.posts.get().pk])
    client.force_login(make_user())
    assert client.post(url).status_code == 403
    client.force_login(contributor)
    assert client.post(url).url == reverse("chat:forum")
    assert not Topic.objects.exists()


def test_only_published_news_is_on_the_home_page_and_in_the_feed(client, db):
    tomorrow = timezone.now() + timedelta(days=1)
    Article.objects.create(title="Draft piece", slug="draft", text="a", published_at=None)
    Article.objects.create(title="Later piece", slug="later", text="a", published_at=tomorrow)
    Article.objects.create(title="Ħarġa <b> &\x0b", slug="out", text="<i>one</i>\n\ntwo\x0c")
    for url in ("/", reverse("chat:news")):
        page = client.get(url).text
        assert "Ħarġa &lt;b&gt;" in page
        assert " piece" not in page
    assert client.get("/news/draft/").status_code == client.get("/news/later/").status_code == 404

    feed = etree.fromstring(client.get(reverse("chat:feed")).content)
    [entry] = feed.findall("a:entry", ATOM)
    assert entry.findtext("a:title", namespaces=ATOM) == "Ħarġa <b> & "
    assert entry.findtext("a:summary", namespaces=ATOM).startswith("<p>&lt;i&gt;one&lt;/i&gt;</p>")
    assert entry.findtext("a:id", namespaces=ATOM) == "http://testserver/news/out/"
    assert entry.findtext("a:updated", namespaces=ATOM)
