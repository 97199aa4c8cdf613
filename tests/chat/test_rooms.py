from datetime import timedelta

from django.urls import reverse
from django.utils import timezone
from hypothesis import given
from hypothesis import strategies as st

from chat import messages
from chat.links import split_links
from chat.models import Message, Mute, Room
from chat.posting import delete_message
from chat.unread import mark_read, rooms_for
from tests.chat.writing import post


def test_unread_counts_other_peoples_messages_after_the_mark(room, contributor, moderator):
    def unread():
        return {room.slug: room.unread for room in rooms_for(contributor)}

    other = Room.objects.create(name="Roots", slug="roots")
    numbers = [sent.number for sent in post(room, moderator, *"abcd")]
    post(room, contributor, "own")
    post(other, moderator, "elsewhere")
    assert unread() == {"general": 4, "roots": 1}
    mark_read(room.pk, [(contributor.pk, numbers[1])])
    mark_read(room.pk, [(contributor.pk, numbers[0])])
    delete_message(Message.objects.get(text="d"), moderator=moderator)
    assert unread() == {"general": 1, "roots": 1}
    mark_read(room.pk, [(contributor.pk, 10**30)])
    post(room, moderator, "later")
    assert unread()["general"] == 1


def test_a_group_of_messages_takes_as_few_queries_as_one(
    room, contributor, django_assert_num_queries
):
    with django_assert_num_queries(8):
        post(room, contributor, "a")
    with django_assert_num_queries(8):
        group = post(room, contributor, "b", "a", " ", "c", "b")
    assert [sent.number for sent in group] == [2, 1, 0, 3, 2]


def test_a_new_site_has_a_room(client, contributor):
    client.force_login(contributor)
    assert 'href="/chat/general/"' in client.get(reverse("chat:rooms")).text


def test_history_comes_in_pages(moderator_client, room, moderator, monkeypatch):
    monkeypatch.setattr(messages, "PAGE", 2)
    for text in "abcde":
        post(room, moderator, text)
    url = reverse("chat:history", args=["general"])
    page = moderator_client.get(url, {"before": 4}).json()["messages"]
    assert [message["text"] for message in page] == ["b", "c"]
    for before in ("", "\0", 10**30):
        assert moderator_client.get(url, {"before": before}).status_code == 400


def test_a_mute_is_explained_and_runs_out(moderator_client, room, contributor, moderator):
    form = {"duration": 1, "reason": "Adverts"}
    moderator_client.post(reverse("chat:mute", args=[contributor.pk]), form)
    assert contributor.notifications.get().body == "Adverts"
    assert "until" in post(room, contributor, "a")[0].refusal
    Mute.objects.update(until=timezone.now() - timedelta(seconds=1))
    assert post(room, contributor, "a")[0].number == 1
    refusal = moderator_client.post(reverse("chat:mute", args=[moderator.pk]), form)
    assert "cannot be muted" in refusal.text


def test_deleting_in_admin_erases_the_text_as_a_new_revision(moderator_client, room, contributor):
    post(room, contributor, "rude")
    action = {"action": "delete_messages", "_selected_action": Message.objects.get().pk}
    moderator_client.post(reverse("admin:chat_message_changelist"), action)
    [change] = messages.changes_after(room.pk, 1)
    assert (change["number"], change["deleted"], change["text"]) == (1, True, "")


def test_only_our_entries_and_families_become_cards():
    entry = reverse("dictionary:entry", args=["ħobż"])
    family = reverse("dictionary:family", args=[3, "kiteb"])
    text = (
        f"http://localhost{entry}, (http://localhost{family}?x=1) https://example.org{entry} "
        "http://localhost/profile/ javascript:alert(1) http://[broken"
    )
    cards = [part.get("card") for part in split_links(text) if "url" in part]
    assert cards == [f"{entry}?card=1", f"{family}?card=1", None, None, None]


@given(st.lists(st.sampled_from(["http://", "localhost", "/", "[", " ", "%"]) | st.text()))
def test_links_are_web_addresses_and_no_text_is_lost(pieces):
    parts = split_links("".join(pieces))
    assert "".join(part["text"] for part in parts) == "".join(pieces)
    assert all(part["url"].lower().startswith("http") for part in parts if "url" in part)
