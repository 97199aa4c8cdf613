import re
import time

import pytest
from allauth.mfa.models import Authenticator
from allauth.mfa.totp.internal import auth as totp
from django.urls import reverse

from accounts.models import User
from accounts.roles import Role
from tests.support.browser import PHONE, serious_findings

PASSWORD = "a test password"
NEW_PASSWORD = "kelma oħra twila"


def link_in(mail):
    return re.search(r"http://\S+", mail.body)[0]


def sign_in(client, user, password=PASSWORD, **headers):
    form = {"login": user.email, "password": password}
    return client.post(reverse("account_login"), form, headers=headers)


def is_signed_in(client):
    return "_auth_user_id" in client.session


def code_for(secret):
    return totp.format_hotp_value(totp.hotp_value(secret, int(time.time()) // 30))


def test_a_visitor_registers_confirms_and_turns_on_a_second_factor(
    new_page, live_server, mailoutbox
):
    page = new_page(viewport=PHONE)
    page.goto(f"{live_server}/accounts/signup/")
    assert serious_findings(page) == []
    page.get_by_label("Name").fill("Ġanna  Test")
    page.get_by_label("Country").select_option("MT")
    page.locator("[name=email]").fill("New@Example.org")
    for field in ("password1", "password2"):
        page.locator(f"[name={field}]").fill(NEW_PASSWORD)
    page.get_by_role("button", name="Create my account").click()
    page.wait_for_url("**/confirm-email/")
    page.goto(link_in(mailoutbox[0]))
    page.get_by_role("button", name="Confirm").click()
    page.wait_for_url(f"{live_server}/")

    user = User.objects.get()
    assert (user.email, user.name, user.country) == ("new@example.org", "Ġanna Test", "MT")
    assert (user.roles, user.is_staff) == ({"contributor"}, False)

    page.goto(f"{live_server}/profile/")
    assert serious_findings(page) == []
    page.get_by_role("link", name="Second factor").click()
    page.get_by_role("link", name="Activate").click()
    page.locator("[name=password]").fill(NEW_PASSWORD)
    page.keyboard.press("Enter")
    page.locator("[name=code]").fill(code_for(page.locator("#authenticator_secret").input_value()))
    assert serious_findings(page) == []
    page.get_by_role("button", name="Activate").click()
    page.wait_for_url("**/recovery-codes/")
    assert Authenticator.objects.filter(user=user).count() == 2


def test_an_unconfirmed_address_cannot_sign_in(client, contributor):
    contributor.emailaddress_set.update(verified=False)
    assert sign_in(client, contributor).url == reverse("account_email_verification_sent")
    assert not is_signed_in(client)


def test_registering_a_taken_address_reveals_nothing(client, contributor):
    form = {"name": "X", "email": contributor.email.upper()}
    passwords = {"password1": NEW_PASSWORD, "password2": NEW_PASSWORD}
    response = client.post(reverse("account_signup"), {**form, **passwords})
    assert response.url == reverse("account_email_verification_sent")
    assert User.objects.get().check_password(PASSWORD)


def test_a_password_is_reset_by_mail_and_then_changed(
    client, contributor, mailoutbox, django_capture_on_commit_callbacks
):
    with django_capture_on_commit_callbacks(execute=True):
        client.post(reverse("account_reset_password"), {"email": contributor.email})
    assert mailoutbox[0].message().get_content_type() == "text/plain"
    form_url = client.get(link_in(mailoutbox[0])).url
    client.post(form_url, {"password1": NEW_PASSWORD, "password2": NEW_PASSWORD})
    sign_in(client, contributor, NEW_PASSWORD)
    change = {"oldpassword": NEW_PASSWORD, "password1": "it-tielet!", "password2": "it-tielet!"}
    client.post(reverse("account_change_password"), change)
    assert User.objects.get().check_password("it-tielet!")


def test_an_address_changes_only_once_the_new_one_is_confirmed(
    client, contributor, mailoutbox, django_capture_on_commit_callbacks
):
    sign_in(client, contributor)
    client.post(reverse("account_reauthenticate"), {"password": PASSWORD})
    with django_capture_on_commit_callbacks(execute=True):
        client.post(reverse("account_email"), {"email": "next@example.org", "action_add": ""})
    assert "next@example.org" in client.get(reverse("account_email")).text
    assert User.objects.get().email == contributor.email
    client.post(link_in(mailoutbox[0]))
    assert User.objects.get().email == "next@example.org"


def test_five_wrong_passwords_stop_even_the_right_one(client, contributor):
    for _ in range(5):
        sign_in(client, contributor, "wrong")
    assert "Too many failed" in sign_in(client, contributor).text
    assert not is_signed_in(client)


@pytest.mark.parametrize(
    ("proxies", "forwarded", "is_stopped"),
    [
        (0, "192.0.2.{}", True),
        (1, "192.0.2.{}, 198.51.100.1", True),
        (1, "198.51.100.1, 192.0.2.{}", False),
        (2, "192.0.2.{}", False),
    ],
)
def test_the_limit_believes_only_our_own_proxies(
    client, contributor, settings, proxies, forwarded, is_stopped
):
    settings.NISEL_PROXIES = proxies
    settings.ACCOUNT_RATE_LIMITS = {"login": "2/m/ip"}
    for number in range(3):
        response = sign_in(client, contributor, "no", x_forwarded_for=forwarded.format(number))
    assert (response.status_code == 429) == is_stopped


def test_admin_cannot_be_entered_around_the_second_factor(client, make_user):
    user = make_user(Role.ADMINISTRATOR)
    secret = totp.generate_totp_secret()
    totp.TOTP.activate(user, secret)
    direct = client.post(reverse("admin:login"), {"username": user.email, "password": PASSWORD})
    assert direct.url == "/accounts/login/?next=/admin/"
    assert sign_in(client, user).url == reverse("mfa_authenticate")
    client.post(reverse("mfa_authenticate"), {"code": "wrong"})
    assert not is_signed_in(client)
    client.post(reverse("mfa_authenticate"), {"code": code_for(secret)})
    assert client.get("/admin/").status_code == 200
    assert client.get("/admin/login/?next=https://example.org/").url == "/admin/"
