import pytest
from playwright.sync_api import expect

from clustering.workbench import matrices, results
from clustering.workbench.models import Grouping
from tests.support.browser import PHONE, serious_findings, sign_in

FAMILIES = [
    {"number": 1, "headword": "kiteb", "words": ["kiteb", "djar", "ktieb"], "base": "k-t-b"},
    {"number": 2, "headword": "dar", "words": ["dar"], "base": ""},
]


@pytest.fixture
def visit(live_server, new_page, contributor):
    def open_page(row, **options):
        page = new_page(**options)
        sign_in(page, live_server.url, contributor)
        page.goto(live_server.url + row.get_absolute_url())
        return page

    return open_page


@pytest.fixture
def grouping(contributor):
    return Grouping.objects.create(owner=contributor, name="Kliemi", families=FAMILIES)


def members(page, headword):
    return page.get_by_role("group", name=headword).locator(".member")


def centre(locator):
    box = locator.bounding_box()
    return {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}


def test_words_move_by_mouse_and_by_keyboard(visit, grouping):
    page = visit(grouping)
    page.get_by_label("djar", exact=True).drag_to(page.get_by_role("group", name="dar"))
    expect(members(page, "dar")).to_have_text(["dar", "djar"])
    expect(page.get_by_label("djar", exact=True)).to_be_focused()

    for key in ("Space", "ArrowUp", "Enter"):
        page.keyboard.press(key)
    expect(members(page, "kiteb")).to_have_text(["kiteb", "djar", "ktieb"])
    expect(page.get_by_label("djar", exact=True)).to_be_focused()
    page.keyboard.press("Control+z")
    expect(members(page, "dar")).to_have_text(["dar", "djar"])

    page.context.clear_cookies()
    page.get_by_label("ktieb", exact=True).check()
    page.get_by_role("button", name="Remove").click()
    expect(page.get_by_role("alert")).to_contain_text("not saved")
    expect(page.get_by_label("ktieb", exact=True)).to_be_checked()
    assert not serious_findings(page)


def test_a_finger_drags_a_word_after_resting_on_it(visit, grouping):
    page = visit(grouping, viewport=PHONE, has_touch=True)
    page.get_by_role("group", name="dar").evaluate("e => e.scrollIntoView({block: 'center'})")
    touch = page.context.new_cdp_session(page)

    def send(kind, *points):
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    send("touchStart", centre(page.get_by_label("djar", exact=True)))
    expect(page.locator(".ghost")).to_have_text("djar")
    send("touchMove", centre(page.get_by_role("group", name="dar")))
    expect(page.locator(".over")).to_contain_text("dar")
    send("touchEnd")
    expect(members(page, "dar")).to_have_text(["dar", "djar"])


def test_the_grid_is_edited_with_the_arrow_keys(visit, contributor):
    options = {"preset": "attard", "file": None, "encoding": "", "warn": print}
    matrix = matrices.create(owner=contributor, name="Tiegħi", **options)
    page = visit(matrix)
    page.get_by_label("a / a", exact=True).focus()
    page.keyboard.press("ArrowRight")
    page.keyboard.type("0.5")
    page.keyboard.press("Enter")
    expect(page.get_by_text("The matrix was saved.")).to_be_visible()
    matrix.refresh_from_db()
    assert (matrix.table[2][3], matrix.table[3][2]) == (0.5, 0.5)


@pytest.mark.parametrize(
    ("tool", "arguments", "scheme"),
    [
        ("align", {"words": ["informazzjoni", "riformista"]}, "light"),
        ("wordstats", {"files": [{"text": "Il-kelb ra kelb ieħor."}]}, "dark"),
    ],
)
def test_a_result_fits_a_phone_and_passes_axe(visit, contributor, tool, arguments, scheme):
    result = results.start(tool, owner=contributor, arguments=arguments)
    page = visit(result, viewport=PHONE, color_scheme=scheme)
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    assert not serious_findings(page)
