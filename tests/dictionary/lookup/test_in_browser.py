import pytest
from playwright.sync_api import expect

from tests.support.browser import PHONE, serious_findings

pytestmark = pytest.mark.django_db(transaction=True)


def test_results_come_while_typing_and_the_keyboard_reaches_them(lexicon, live_server, page):
    page.goto(live_server.url)
    page.keyboard.type("kotba")
    expect(page.locator(".why")).to_have_text(["has the form kotba (plural)"])
    expect(page.locator("#search-status")).to_have_text("1 result")
    assert "q=kotba" in page.url
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.locator("h1")).to_have_text("ktieb")
    page.go_back()
    expect(page.locator("a.lemma")).to_have_text(["ktieb"])


def test_a_chosen_suggestion_goes_into_the_text(lexicon, live_server, page):
    page.goto(f"{live_server.url}/spelling/")
    page.get_by_label("Your text").fill("Il-ktiep kbir")
    page.get_by_role("button", name="Check the spelling").click()
    page.get_by_role("button", name="ktieb").click()
    expect(page.get_by_label("Your text")).to_have_value("Il-ktieb kbir")
    assert serious_findings(page) == []


def test_the_bookmarklet_looks_up_the_selected_word(lexicon, live_server, page):
    page.goto(f"{live_server.url}/search/help/")
    bookmarklet = page.locator("#bookmarklet").get_attribute("href")
    page.get_by_text("jiktbu").select_text()
    with page.context.expect_page() as opened:
        page.evaluate(bookmarklet.removeprefix("javascript:"))
    expect(opened.value.locator("a.lemma")).to_have_text(["kiteb"])


def test_the_api_page_runs_a_request_under_the_content_security_policy(db, live_server, page):
    page.goto(f"{live_server.url}/api/v1/docs/")
    page.get_by_text("/api/v1/roots/", exact=True).click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text('"count": 0')


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_pages_fit_a_phone_and_pass_axe(lexicon, make_family, live_server, new_page, scheme):
    family = make_family("kiteb", "ktieb", "kittieb", "jiktbuhomlhomx", root="k-t-b")
    page = new_page(viewport=PHONE, color_scheme=scheme)
    paths = ["/", "/?q=nduru&pos=verb", "/entry/kiteb-verb/", family.get_absolute_url()]
    for path in [*paths, "/browse/?letter=k", "/api/v1/docs/"]:
        page.goto(live_server.url + path)
        if "docs" in path:
            expect(page.locator(".opblock").first).to_be_visible()
        assert serious_findings(page) == [], path
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), path
