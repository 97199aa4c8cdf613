import json
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.contrib.sessions.models import Session
from django.db import OperationalError
from websockets.exceptions import ConnectionClosed, InvalidStatus
from websockets.sync.client import connect

from accounts.models import User
from chat import messages, muting
from chat.models import Message
from chat.posting import delete_message
from tests.chat.writing import post
from tests.support.asgi import session_of
from tests.support.chat import socket_arguments


def enter(address, user, **place):
    return connect(**socket_arguments(address, session_of(user), **place))


def next_frame(socket, *kinds):
    while (frame := json.loads(socket.recv(30)))["type"] not in kinds:
        pass
    return frame


def say(socket, text, key="k"):
    socket.send(json.dumps({"type": "send", "key": key, "text": text}))


def answer_to(socket, text, key="k"):
    say(socket, text, key)
    return next_frame(socket, "stored", "refused")


def hear(socket, count):
    heard = []
    while len(heard) < count:
        heard += next_frame(socket, "messages")["messages"]
    return heard


def close_code(socket):
    with pytest.raises(ConnectionClosed) as closed:
        next_frame(socket)
    return closed.value.rcvd.code


@pytest.fixture
def no_rate_limit(monkeypatch):
    monkeypatch.setattr("chat.posting.MESSAGES_ALLOWED", 1000)


def test_people_writing_at_once_are_heard_by_all_in_one_order(address, make_user):
    sessions = [session_of(make_user()) for _ in range(4)]

    def talk(session):
        with connect(**socket_arguments(address, session)) as socket:
            for number in range(8):
                say(socket, f"{session} {number}", key=str(number))
            return [(message["number"], message["text"]) for message in hear(socket, 32)]

    with ThreadPoolExecutor(4) as pool:
        heard = list(pool.map(talk, sessions))
    assert heard == [list(Message.objects.order_by("number").values_list("number", "text"))] * 4
    assert [number for number, _text in heard[0]] == list(range(1, 33))


def test_reconnecting_misses_and_repeats_nothing(
    address, room, contributor, moderator, no_rate_limit
):
    with enter(address, contributor) as socket:
        say(socket, "first")
        [first] = hear(socket, 1)
    for number in range(120):
        post(room, moderator, str(number))
    delete_message(Message.objects.get(text="first"), moderator=moderator)

    with enter(address, contributor, after=first["revision"]) as socket:
        *missed, deletion = hear(socket, 121)
        assert [message["text"] for message in missed] == [str(number) for number in range(120)]
        assert (deletion["number"], deletion["deleted"], deletion["text"]) == (1, True, "")
        assert answer_to(socket, "first") == {"type": "stored", "key": "k", "number": 1}
    assert Message.objects.count() == 121


def test_the_room_knows_who_is_online(address, make_user):
    def wait_until_online(socket, names):
        while [person["name"] for person in next_frame(socket, "people")["people"]] != names:
            pass

    one, other = make_user(name="One"), make_user(name="Other")
    with enter(address, one) as socket, enter(address, one):
        with enter(address, other):
            wait_until_online(socket, ["One", "Other"])
        assert next_frame(socket, "people")["people"] == [{"id": one.pk, "name": "One"}]


def test_only_our_own_pages_with_a_session_may_connect(address, contributor):
    good = socket_arguments(address, session_of(contributor))
    for change in [
        {"origin": "https://example.org"},
        {"origin": "http://127.0.0.1:1"},
        {"origin": "null"},
        {"origin": None},
        {"additional_headers": {}},
        {"additional_headers": {"Cookie": "sessionid=not0a0real0session"}},
        {"uri": good["uri"].replace("/chat/", "/elsewhere/")},
    ]:
        with pytest.raises(InvalidStatus, match="403"), connect(**{**good, **change}):
            pass


def test_the_socket_closes_when_access_ends(address, make_user):
    for end_access in [
        lambda users: users.update(is_active=False),
        lambda users: users.update(password="changed"),
        lambda users: users.delete(),
        lambda users: Session.objects.all().delete(),
    ]:
        user = make_user()
        with enter(address, user) as socket:
            end_access(User.objects.filter(pk=user.pk))
            assert close_code(socket) == 4401


def test_bad_frames_and_places_close_the_socket_with_their_reason(address, contributor, caplog):
    for sent, code in [
        ("{", 4400),
        ("[" * 30_000, 4400),
        (b"bytes", 4400),
        ('{"type": "send", "key": "\\u0000", "text": "a"}', 4400),
        ('{"type": "send", "key": "k", "text": 5}', 4400),
        ('{"type": "delete", "number": 1}', 4400),
        ("x" * 40_000, 1009),
    ]:
        with enter(address, contributor) as socket:
            socket.send(sent)
            assert close_code(socket) == code
    for place, code in [({"room": "none"}, 4404), ({"after": 9}, 4409), ({"after": "-1"}, 4400)]:
        with enter(address, contributor, **place) as socket:
            assert close_code(socket) == code
    assert not caplog.records


def test_size_rate_and_muting_are_enforced(address, contributor, moderator):
    with enter(address, contributor) as socket:
        socket.send(json.dumps({"type": "read", "number": 10**30}))
        assert "2000" in answer_to(socket, "ħ" * 2001)["reason"]
        assert answer_to(socket, " \0 ")["type"] == "refused"
        muting.mute(contributor, moderator=moderator, duration=None)
        assert "muted" in answer_to(socket, "hello")["reason"]
        muting.unmute(contributor)
        answers = [answer_to(socket, "a\0\ud800b", str(key))["type"] for key in range(11)]
        assert answers == ["stored"] * 10 + ["refused"]
        assert set(Message.objects.values_list("text", flat=True)) == {"ab"}
        for _ in range(46):
            socket.send(json.dumps({"type": "read", "number": 1}))
        assert close_code(socket) == 4429


def test_an_open_socket_outlasts_database_errors(address, room, contributor, monkeypatch):
    failures = []

    def fail_thrice(*arguments):
        if len(failures) < 3:
            failures.append(1)
            raise OperationalError("away")
        return messages.changes_after(*arguments)

    monkeypatch.setattr("chat.live.relay.changes_after", fail_thrice)
    post(room, contributor, "kept")
    with enter(address, contributor) as socket:
        assert hear(socket, 1)[0]["text"] == "kept"
    assert len(failures) == 3
