from playwright.sync_api import expect

from accounts.models import User
from chat import forum, messages
from chat.models import Article
from chat.unread import rooms_for
from dictionary.models import Entry
from lexicon.models import Cluster
from tests.chat.writing import post
from tests.support.amending import entry, family
from tests.support.browser import PHONE, serious_findings, sign_in
from tests.support.site import wait_for


def say(page, text):
    page.get_by_role("textbox", name="Your message").fill(text)
    page.keyboard.press("Enter")


def texts(page):
    return page.locator("#messages .text")


def test_two_people_talk_and_a_moderator_steps_in(new_page, address, contributor, moderator):
    phone, desk = new_page(viewport=PHONE, color_scheme="dark"), new_page()
    for page, user in [(phone, contributor), (desk, moderator)]:
        sign_in(page, address, user)
        page.goto(f"{address}/chat/general/")
    expect(phone.locator("#online-count")).to_have_text("2")

    markup = "<img src=x onerror=alert(1)> & <b>ħ</b>"
    say(phone, markup)
    expect(texts(desk)).to_have_text([markup])
    assert rooms_for(contributor).get().unread == 0
    wait_for(lambda: rooms_for(moderator).get().unread == 0, what="the read mark")
    assert serious_findings(phone) == []

    desk.on("dialog", lambda dialog: dialog.accept())
    desk.get_by_role("button", name="Delete").click()
    expect(texts(phone)).to_have_text(["A moderator deleted this message."])
    desk.get_by_role("link", name="Mute").click()
    desk.get_by_role("button", name="Mute").click()
    expect(desk.get_by_text("Muted until")).to_be_visible()
    say(phone, "again")
    expect(phone.locator("#problem")).to_contain_text("muted")
    expect(phone.get_by_role("textbox")).to_have_value("again")

    User.objects.filter(pk=contributor.pk).update(is_active=False)
    expect(phone.locator("#problem")).to_contain_text("signed out")


def test_links_to_an_entry_and_a_family_show_as_cards(page, address, contributor):
    things = [
        Entry.objects.get(pk=entry("ħobż", "bread <x-x>")),
        Cluster.objects.get(pk=family("kiteb", "kitba")),
    ]
    sign_in(page, address, contributor)
    page.goto(f"{address}/chat/general/")
    say(page, " u ".join(address + thing.get_absolute_url() for thing in things))
    expect(page.locator(".link-card")).to_contain_text(["bread <x-x>", "kitba"])


def test_a_page_catches_up_after_its_connection_drops(
    page, address, room, contributor, moderator, monkeypatch
):
    monkeypatch.setattr(messages, "PAGE", 2)
    for text in "abc":
        post(room, moderator, text)
    links, network = [], {"is_up": True}

    def link(socket):
        if network["is_up"]:
            links.append((socket, socket.connect_to_server()))
        else:
            socket.close()

    page.route_web_socket("**/socket/*", link)
    sign_in(page, address, contributor)
    page.goto(f"{address}/chat/general/")
    expect(page.locator("#online-count")).to_have_text("1")
    expect(texts(page)).to_have_text(["b", "c"])

    network["is_up"] = False
    for end in links[0]:
        end.close()
    expect(page.locator("#problem")).to_contain_text("Reconnecting")
    post(room, moderator, "d")
    say(page, "e")
    say(page, "f")
    network["is_up"] = True
    expect(texts(page)).to_have_text(list("bcdef"))
    expect(page.locator("#unsent li")).to_have_count(0)
    page.get_by_role("button", name="Show earlier messages").click()
    expect(texts(page)).to_have_text(list("abcdef"))


def test_the_forum_and_news_fit_a_phone_and_pass_axe(new_page, address, contributor, moderator):
    topic = forum.start_topic(author=contributor, title="W" * 150, kind="request", text="w" * 300)
    Article.objects.create(title="Ħarġa ġdida", slug="new", text="w" * 300)
    page = new_page(viewport=PHONE)
    sign_in(page, address, moderator)
    for path in ("/forum/", topic.get_absolute_url(), "/news/new/"):
        page.goto(address + path)
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
        assert serious_findings(page) == []
