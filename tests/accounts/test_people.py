import pytest
from allauth.mfa.totp.internal.auth import TOTP
from django.contrib.auth.models import Group
from django.db import models
from django.urls import reverse
from rest_framework.exceptions import AuthenticationFailed

from accounts.models import Token, User
from accounts.rates import allow
from accounts.roles import Role
from accounts.tokens import TokenAuthentication, create_token
from chat import forum
from tests.support.site import wait_for


def sign_in(client, user):
    client.post(reverse("account_login"), {"login": user.email, "password": "a test password"})


@pytest.fixture
def administrator(client, make_user):
    user = make_user(Role.ADMINISTRATOR)
    sign_in(client, user)
    return user


def set_role(client, user, role, **fields):
    form = {"name": user.name, "role": role, "is_active": "on", **fields}
    return client.post(reverse("admin:accounts_user_change", args=[user.pk]), form)


def test_the_role_alone_sets_admin_access(client, administrator, contributor):
    for role, is_staff, is_superuser in [
        ("moderator", True, False),
        ("administrator", True, True),
        ("expert", False, False),
    ]:
        set_role(client, contributor, role)
        user = User.objects.get(pk=contributor.pk)
        assert (user.roles, user.is_staff, user.is_superuser) == ({role}, is_staff, is_superuser)
    moderators = Group.objects.get(name="moderator").user_set
    moderators.add(contributor)
    assert User.objects.get(pk=contributor.pk).is_moderator
    moderators.clear()
    assert not User.objects.get(pk=contributor.pk).is_staff


def test_the_last_administrator_cannot_leave(client, administrator):
    client.post(reverse("account_reauthenticate"), {"password": "a test password"})
    bulk = {"action": "delete_selected", "_selected_action": administrator.pk, "post": "yes"}
    assert client.post(reverse("admin:accounts_user_changelist"), bulk).status_code == 403
    for refused in [
        set_role(client, administrator, "moderator"),
        set_role(client, administrator, "administrator", is_active=""),
        client.post(reverse("accounts:delete"), {"understood": "on"}),
    ]:
        assert "only administrator" in refused.text
    assert User.objects.get(is_active=True).is_superuser


def test_an_account_deleted_in_admin_leaves_no_name_in_its_log(client, administrator, contributor):
    set_role(client, contributor, "expert")
    client.post(reverse("admin:accounts_user_delete", args=[contributor.pk]), {"post": "yes"})
    assert User.objects.get() == administrator
    logged = administrator.logentry_set.values_list("object_repr", flat=True)
    assert list(logged) == [f"#{contributor.pk}"] * 2


def test_an_administrator_helps_someone_who_is_locked_out(client, administrator, moderator):
    TOTP.activate(moderator, "SECRET")
    moderator.emailaddress_set.update(verified=False)
    for action in ("remove_second_factor", "confirm_addresses"):
        chosen = {"action": action, "_selected_action": moderator.pk}
        client.post(reverse("admin:accounts_user_changelist"), chosen)
    client.logout()
    sign_in(client, moderator)
    assert client.get("/admin/").status_code == 200


def test_a_profile_changes_nothing_but_its_own_fields(client, contributor):
    client.force_login(contributor)
    form = {"name": "Ġdid", "country": "AU", "is_staff": "on", "email": "other@example.org"}
    client.post(reverse("accounts:profile"), form)
    user = User.objects.get()
    assert (user.name, user.country, user.wants_mail) == ("Ġdid", "AU", False)
    assert (user.is_staff, user.email) == (False, contributor.email)


def test_the_download_has_ones_own_data_and_no_secret(client, contributor, moderator):
    topic = forum.start_topic(author=contributor, title="T", kind="request", text="ħsieb")
    forum.start_topic(author=moderator, title="T", kind="request", text="someone else's")
    create_token(contributor, name="script")
    client.force_login(contributor)
    response = client.get(reverse("accounts:download"))
    [post] = response.json()["chat_and_forum"]["posts"]
    assert (post["topic__title"], post["text"]) == (topic.title, "ħsieb")
    assert response.json()["profile"]["email"] == contributor.email
    assert "ħsieb" in response.text
    assert contributor.password not in response.text
    assert Token.objects.get().digest not in response.text


def test_deleting_an_account_needs_its_password_and_leaves_posts_anonymous(client, contributor):
    topic = forum.start_topic(author=contributor, title="T", kind="request", text="Jibqa")
    url, form = reverse("accounts:delete"), {"understood": "on"}
    client.force_login(contributor)
    assert client.post(url, form).url.startswith(reverse("account_reauthenticate"))
    client.post(reverse("account_reauthenticate"), {"password": "a test password"})
    client.post(url, form)
    assert not User.objects.exists()
    page = client.get(topic.get_absolute_url()).text
    assert "Jibqa" in page
    assert "A former contributor" in page


def test_only_private_rows_go_with_an_account():
    going = {
        relation.related_model._meta.label
        for relation in User._meta.get_fields(include_hidden=True)
        if relation.auto_created and not relation.concrete
        if relation.on_delete is not models.SET_NULL
    }
    # Everything in the workbench is private.
    assert {label for label in going if not label.startswith("workbench.")} == {
        "account.EmailAddress",
        "accounts.Notification",
        "accounts.Token",
        "accounts.User_groups",
        "accounts.User_user_permissions",
        "admin.LogEntry",
        "chat.Mute",
        "chat.ReadMark",
        "mfa.Authenticator",
    }


def test_a_token_is_shown_once_stored_hashed_and_revoked(client, rf, contributor):
    def authenticate(header):
        return TokenAuthentication().authenticate(rf.get("/", headers={"Authorization": header}))

    client.force_login(contributor)
    secret = client.post(reverse("accounts:tokens"), {"name": "script"}).context["secret"]
    assert secret not in client.get(reverse("accounts:tokens")).text
    assert secret not in str(Token.objects.values().get())
    assert authenticate(f"Bearer {secret}")[0] == authenticate(f"Token {secret}")[0] == contributor
    assert authenticate("Basic abc") is None

    User.objects.update(is_active=False)
    with pytest.raises(AuthenticationFailed):
        authenticate(f"Bearer {secret}")
    User.objects.update(is_active=True)
    client.post(reverse("accounts:revoke_token", args=[Token.objects.get().pk]))
    for header in (f"Bearer {secret}", "Bearer", "Bearer \0ħ"):
        with pytest.raises(AuthenticationFailed):
            authenticate(header)


def test_a_rate_is_counted_for_each_key():
    assert [allow("a key\0", 2, 60) for _ in range(3)] == [True, True, False]
    assert allow("another", 2, 60)


def test_a_rate_is_counted_afresh_when_its_period_ends():
    while allow("short", 1, 1):
        pass
    wait_for(lambda: allow("short", 1, 1), seconds=30, what="the next period")
