import pytest
from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from accounts.roles import Role
from evaluation.models import Judgement
from tests.support.browser import PHONE, serious_findings, sign_in


@pytest.fixture
def phone(new_page):
    return new_page(viewport=PHONE, has_touch=True, is_mobile=True)


@pytest.fixture
def begin(live_server):
    def start(page, study):
        page.goto(live_server.url + study.get_absolute_url())
        page.get_by_role("button", name="I agree").click()
        page.get_by_role("link", name="Skip the practice").click()
        expect(headword(page)).to_be_focused()

    return start


def headword(page):
    return page.locator("#deck .family:visible h1")


def word(page, name):
    return page.get_by_role("checkbox", name=name, exact=True)


def rating(page, value):
    return page.locator(f".family:visible [name=verdict][value='{value}']")


def recorded():
    return list(Judgement.objects.order_by("pk").values_list("item__headword", "marks", "rating"))


def fits(page):
    return page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]


def test_one_thumb_on_a_phone(live_server, phone, make_study):
    long = [f"kelma{number:03}" for number in range(99)] + ["ċ" * 60]
    study = make_study({"fetaħ": ["ferħan", "ftuħ", "miftuħ"], "kbir": long})
    phone.goto(live_server.url + study.get_absolute_url())
    phone.get_by_role("button", name="I agree").tap()
    word(phone, "Remove kitla").tap()
    word(phone, "Remove qara").tap()
    rating(phone, 3).tap()
    expect(phone.get_by_role("heading")).to_have_text("All correct!")
    phone.get_by_role("link", name="Start judging").tap()
    expect(headword(phone)).to_be_focused()

    for name in (
        "Remove ferħan",
        "Remove ftuħ",
        "Remove ftuħ",
        "Remove miftuħ",
        "I don't know miftuħ",
    ):
        word(phone, name).tap()
    phone.get_by_text("Add missing words").first.tap()
    phone.get_by_role("textbox").fill("fet")
    phone.get_by_role("button", name="ħ", exact=True).tap()
    phone.keyboard.type("a\n")
    assert not serious_findings(phone)
    box = rating(phone, 2).bounding_box()
    assert min(box["width"], box["height"]) >= 44
    assert PHONE["height"] * 0.7 < box["y"] < PHONE["height"] - box["height"]
    for _ in range(2):  # A double tap.
        phone.touchscreen.tap(box["x"] + 9, box["y"] + 9)

    expect(headword(phone)).to_have_text("kbir")
    word(phone, "Remove kelma098").tap()
    expect(headword(phone)).to_be_in_viewport()
    assert fits(phone)
    expect(phone.get_by_text("1 of 2 judged")).to_be_attached()
    assert recorded() == [("fetaħ", "01?", 2)]
    assert Judgement.objects.get().added == ["fetħa"]
    assert Judgement.objects.get().seconds > 0

    phone.get_by_role("button", name="Undo").tap()
    expect(word(phone, "Remove ferħan")).to_be_checked()
    assert recorded() == []
    phone.get_by_role("button", name="Stop").tap()
    phone.get_by_role("button", name="Continue judging").tap()
    expect(headword(phone)).to_have_text("fetaħ")


def test_the_keyboard_alone(live_server, new_page, make_study):
    page = new_page(color_scheme="dark")
    page.goto(live_server.url + make_study(3).get_absolute_url())

    def tab_to(role, name):
        target = page.get_by_role(role, name=name)
        target.wait_for()
        for _ in range(20):
            page.keyboard.press("Tab")
            if target.evaluate("element => element === document.activeElement"):
                return page.keyboard.press("Enter")
        pytest.fail(f"Tab never reaches {name}")

    def press(family, *keys):
        expect(headword(page)).to_have_text(family)
        expect(headword(page)).to_be_focused()
        expect(rating(page, 1)).to_be_enabled()
        for key in keys:
            page.keyboard.press(key)

    tab_to("button", "I agree")
    expect(page.get_by_role("heading")).to_be_focused()
    page.keyboard.press("1")
    tab_to("link", "Start judging")
    press("fetaħ", "Tab", "Space", "ArrowRight", "?", "End", "Enter", "Enter")
    assert not serious_findings(page)
    page.keyboard.press("4")
    press("informa", "s")
    press("ħareġ", "u")
    press("informa", "d")
    press("ħareġ")
    tab_to("button", "medju")
    expect(page.get_by_role("heading")).to_have_text("Thank you!")
    assert recorded() == [("fetaħ", "0?11", 4), ("informa", "???", None), ("ħareġ", "111", 3)]
    assert Judgement.objects.filter(outcome="unknown").count() == 1


def test_choices_survive_a_dropped_connection_and_a_lost_reply(begin, phone, make_study):
    begin(phone, make_study())
    phone.context.set_offline(True)
    word(phone, "Remove ferħan").tap()
    rating(phone, 2).tap()
    word(phone, "Remove infern").tap()  # The next family is there with no network at all.
    expect(phone.get_by_role("alert")).to_contain_text("No connection")
    expect(phone.get_by_role("status")).to_have_text("Not saved yet")
    assert recorded() == []

    def lose_the_reply(route):
        route.fetch()
        route.abort()

    phone.route("**/answer/", lose_the_reply, times=1)
    with phone.expect_event("requestfailed"):
        phone.context.set_offline(False)
    phone.reload()
    expect(word(phone, "Remove infern")).to_be_checked()
    expect(phone.get_by_role("status")).to_have_text("Saved")
    assert recorded() == [("fetaħ", "0111", 2)]


def test_an_experts_answer_survives_their_login_expiring(
    live_server, begin, page, make_user, make_study
):
    expert = make_user(Role.EXPERT)
    sign_in(page, live_server.url, expert)
    begin(page, make_study(2, experts=[expert]))
    page.get_by_text("Add a comment").first.click()
    page.get_by_role("textbox", name="Comment").fill("Is 1 a noun?")
    Session.objects.all().delete()
    rating(page, 5).click()
    page.get_by_role("link", name="Sign in again").click()
    page.locator("[name=login]").fill(expert.email)
    page.locator("[name=password]").fill("a test password")
    page.keyboard.press("Enter")
    page.get_by_role("button", name="Continue judging").click()
    expect(page.locator("#saving")).to_have_text("Saved")
    assert Judgement.objects.values_list("rating", "comment").get() == (5, "Is 1 a noun?")


def test_the_report_fits_a_phone_and_updates_itself(
    live_server, phone, moderator, make_study, judge_all
):
    study = make_study()
    judge_all(study, remove=["ferħan"])
    sign_in(phone, live_server.url, moderator)
    phone.clock.install()
    report = f"{live_server.url}{study.get_absolute_url()}report/"
    phone.goto(report)
    judge_all(study)
    phone.clock.fast_forward(11_000)
    expect(phone.locator(".totals dd").first).to_have_text("8")
    assert fits(phone)
    assert not serious_findings(phone)
    phone.goto(f"{report}families/1/")
    assert fits(phone)
    assert not serious_findings(phone)
