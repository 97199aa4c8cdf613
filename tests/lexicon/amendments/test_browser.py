"""From registration to the public dictionary, in a real browser."""

import re
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from accounts.roles import Role
from lexicon.amendments import propose_words
from lexicon.models import Amendment, Word
from tests.support.amending import change, entry, family
from tests.support.browser import PHONE, serious_findings, sign_in

pytestmark = pytest.mark.django_db(transaction=True)

# A microphone that hums, so that the real recorder has something to record.
MICROPHONE = """
navigator.mediaDevices.getUserMedia = async () => {
  const context = new AudioContext();
  const [tone, out] = [context.createOscillator(), context.createMediaStreamDestination()];
  tone.connect(out);
  tone.start();
  await context.resume();
  window.secondsHummed = () => context.currentTime;
  return out.stream;
};
"""


@pytest.fixture
def desk(new_page, live_server, make_user):
    """A moderator's page."""
    page = new_page(base_url=live_server.url)
    sign_in(page, live_server.url, make_user(Role.MODERATOR))
    return page


@pytest.fixture
def phone(new_page, live_server):
    return new_page(base_url=live_server.url, viewport=PHONE)


def register(page, mailoutbox):
    page.goto("/accounts/signup/")
    page.fill("[name=email]", "new@example.org")
    page.fill("[name=name]", "New contributor")
    page.select_option("[name=country]", "MT")
    for box in page.locator("[type=password]").all():
        box.fill("a long enough password")
    page.locator("main form button").first.click()
    page.wait_for_url("**/confirm-email/")
    page.goto(urlsplit(re.search(r"http\S+confirm-email\S+", mailoutbox[-1].body)[0]).path)
    page.locator("main form button").first.click()
    expect(page.locator("details.menu")).to_be_visible()


def post(page):
    page.get_by_role("button", name="Post", exact=True).click()
    expect(page.get_by_text("You will hear")).to_be_visible()


def accept_by_keyboard(desk, kind):
    desk.goto(f"/admin/lexicon/{kind}amendment/review/")
    desk.keyboard.press("a")
    expect(desk.locator(".messagelist")).to_contain_text("Accepted")


def test_a_new_user_gets_each_kind_of_change_into_the_public_dictionary(
    phone, desk, new_page, live_server, mailoutbox
):
    family("ħobż", "ħobża", "ħobżiet", root="ħ-b-ż")
    visitor = new_page(base_url=live_server.url)
    register(phone, mailoutbox)

    phone.add_init_script(MICROPHONE)
    phone.goto("/?q=ħabbież")
    phone.locator("a[href*='/suggest/entry/']").click()
    expect(phone.get_by_label("Headword")).to_have_value("ħabbież")
    expect(phone.get_by_label("ħobż: ")).to_be_visible()
    phone.get_by_label("Part of speech").select_option("noun")
    phone.get_by_label("Meaning", exact=True).fill("baker")
    phone.get_by_label("Pronunciation").fill("hab")
    phone.get_by_role("toolbar").get_by_text("ː").click()
    assert not serious_findings(phone)
    phone.get_by_role("button", name="Record", exact=True).click()
    phone.wait_for_function("() => window.secondsHummed?.() > 0.4")
    phone.get_by_role("button", name="Stop").click()
    expect(phone.locator(".recorder audio")).to_be_visible()
    post(phone)
    accept_by_keyboard(desk, "entry")
    visitor.goto("/entry/habbiez-noun/")
    expect(visitor.locator("main")).to_contain_text(
        re.compile("habː.*baker.*New contributor", re.S)
    )
    sound = visitor.request.get(visitor.locator("audio").get_attribute("src"))
    assert sound.headers["content-type"] == "audio/webm"

    phone.goto("/?q=ħobża")
    phone.locator("main a[href*='/family/']").first.click()
    phone.get_by_role("link", name="Suggest a change").click()
    phone.get_by_label("Words to add").fill("ħabbież")
    phone.get_by_label("ħobżiet").uncheck()
    post(phone)
    accept_by_keyboard(desk, "cluster")
    visitor.reload()
    expect(visitor.locator("main")).to_contain_text("ħobża")
    expect(visitor.locator("main")).not_to_contain_text("ħobżiet")

    phone.goto("/words/")
    phone.get_by_role("link", name="Add a word", exact=True).click()
    phone.get_by_label("Spelling").focus()
    phone.get_by_role("toolbar").get_by_text("ż", exact=True).click()
    phone.keyboard.type("unżan")
    post(phone)
    accept_by_keyboard(desk, "word")
    visitor.goto("/?q=zunzan")
    expect(visitor.locator("main")).to_contain_text("żunżan")

    phone.goto("/affixes/")
    phone.get_by_role("link", name="Add an affix").click()
    phone.get_by_label("Spelling").fill("ijiet")
    phone.get_by_label("suffix").check()
    post(phone)
    accept_by_keyboard(desk, "affix")
    visitor.goto("/affixes/")
    expect(visitor.locator("main")).to_contain_text("-ijiet")

    assert sum("was accepted" in mail.subject for mail in mailoutbox) == 4
    phone.goto("/amendments/")
    expect(phone.locator(".badge.success")).to_have_count(4)
    assert not Amendment.objects.filter(status="draft")


def test_a_draft_saves_itself_once_the_network_is_back(phone, live_server, contributor):
    sign_in(phone, live_server.url, contributor)
    phone.clock.install()
    phone.goto("/suggest/cluster/")
    phone.context.set_offline(True)
    phone.get_by_label("Headword").fill("qamar")
    expect(phone.get_by_text("Not saved yet")).to_be_visible()
    phone.context.set_offline(False)
    phone.clock.fast_forward(5000)
    expect(phone.get_by_text("Saved as a private draft")).to_be_visible()
    phone.reload()
    expect(phone.get_by_label("Headword")).to_have_value("qamar")
    assert Amendment.objects.get().status == "draft"


def test_a_moderator_finds_the_family_to_merge_by_typing_any_of_its_words(desk):
    pk = family("kiteb", "kitbu")
    family("ħobż", "ħobża")
    desk.goto(f"/admin/lexicon/cluster/{pk}/change/")
    desk.get_by_role("link", name="Merge").click()
    desk.get_by_label("A word of the other family").fill("hobza")
    desk.get_by_label("ħobż: ħobża").check()
    desk.get_by_role("button", name="Publish").click()
    expect(desk.locator("#result_list")).to_contain_text("ħobż, ħobża, kitbu, kiteb (4)")


def test_a_queue_is_worked_through_by_keyboard_alone(desk):
    propose_words(["skipped", "wrong", "hut", "undone", "last"])
    desk.goto("/admin/lexicon/wordamendment/review/")

    def press(*keys, then):
        with desk.expect_navigation():
            for key in keys:
                desk.keyboard.press(key)
        expect(desk.locator("h1")).to_contain_text(then)

    press("j", then="wrong")
    press("r", *"bad", "Enter", then="hut")
    press("e", then="hut")
    press(
        "Home", "Delete", "Tab", "ArrowRight", "ArrowRight", "Enter", "Control+Enter", then="undone"
    )
    press("a", then="last")
    press("u", then="undone")
    assert not serious_findings(desk)
    fates = Amendment.objects.order_by("pk").values_list("status", "decision__reason")
    assert list(fates[:4]) == [
        ("pending", None),
        ("rejected", "bad"),
        ("accepted", ""),
        ("pending", None),
    ]
    assert Word.objects.get().text == "ħut"


@pytest.mark.slow
def test_admin_fits_a_phone_and_passes_axe_in_the_dark(desk):
    amendment = change("entry", entry("dar", "house"), ipa="daːr")
    desk.set_viewport_size(PHONE)
    desk.emulate_media(color_scheme="dark")
    for path in ("", "lexicon/entryamendment/", f"lexicon/entryamendment/{amendment.pk}/edit/"):
        desk.goto(f"/admin/{path}")
        assert desk.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
        assert not serious_findings(desk)
