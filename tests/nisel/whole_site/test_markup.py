"""Markup that people type stays text, on every page and in every e-mail."""

import re
from urllib.parse import parse_qsl, urldefrag, urljoin, urlsplit

import lxml.html
import pytest
from django.core import mail
from django.core.files.storage import FileSystemStorage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import Resolver404, resolve

from tests.nisel.whole_site.furnishing import MARKUP
from tests.nisel.whole_site.routes import all_routes
from tests.nisel.whole_site.visiting import Person, undone

HERE = "http://testserver"
# Let through, or escaped twice. A feed escapes twice by design: its summaries are HTML.
LIVE, MANGLED = re.compile(r"<x-x|\"'>"), re.compile(r"&amp;lt;x-x")
TYPED = "//textarea | //input[not(@type) or @type='text' or @type='search']"


def fault_in(response):
    kind = response.get("Content-Type", "")
    if response.status_code >= 500:
        return f"a server error: {response.exc_info and response.exc_info[1]!r}"
    is_html = "html" in kind
    if is_html or "xml" in kind:
        # In XML, quotation marks in text need no escaping.
        live = LIVE.search(response.body) if is_html else re.search("<x-x", response.body)
        if found := live or (is_html and MANGLED.search(response.body)):
            return response.body[max(found.start() - 150, 0) : found.end() + 20]
    return None


def shape(address):
    """Addresses of one shape show the same page, about different things."""
    parts = urlsplit(address)
    if parts.netloc != "testserver":
        return None
    try:
        match = resolve(parts.path)
    except Resolver404:
        return None
    names = frozenset(name for name, _value in parse_qsl(parts.query))
    choices = tuple(match.kwargs.get(name) for name in ("kind", "name"))
    # Admin's lists have a link for every filter and order.
    is_list = match.view_name.startswith("admin:")
    return match.route, choices, names & {"q"} if is_list else names


def crawl(site, person, role, per_shape):
    """Yield (address, response, page) for each route, and for every shape of link from them."""
    routes = [route for route in all_routes() if route.admits(role)]
    if role == "administrator":
        routes = [route for route in routes if not route.admits("contributor")]
    waiting = [HERE + route.address(site) for route in routes]
    starts = {route.pattern for route in routes}
    seen = {}
    while waiting:
        address = waiting.pop(0)
        key = shape(address)
        if key is None or address in (alike := seen.setdefault(key, set())):
            continue
        is_others = role == "administrator" and key[0] not in starts and "admin/" not in key[0]
        if len(alike) >= per_shape or is_others:
            continue
        alike.add(address)
        with undone():
            response = person.ask("get", address)
        is_page = "html" in response.get("Content-Type", "") and response.body.strip()
        page = lxml.html.document_fromstring(response.body) if is_page else None
        links = page.xpath("//a/@href | //@hx-get") if is_page else []
        links += filter(None, [response.get("Location")])
        waiting += [urldefrag(urljoin(address, link)).url for link in links]
        yield address, response, page


def people(site):
    return [(Person(site.owner), "contributor"), (Person(site.staff), "administrator")]


def assert_mail_is_plain():
    assert sum(MARKUP in letter.body for letter in mail.outbox) > 10
    for letter in mail.outbox:
        assert letter.message().get_content_type() == "text/plain"
        assert "&lt;" not in letter.subject + letter.body


def test_stored_markup_stays_text_on_every_page_and_in_every_mail(furnished):
    faults, showing = [], 0
    for person, role in people(furnished):
        cards = [
            f"{thing.get_absolute_url()}?card=1" for thing in (furnished.entry, furnished.family)
        ]
        answers = [(card, person.ask("get", card), None) for card in cards]
        for address, response, _page in [*answers, *crawl(furnished, person, role, per_shape=1)]:
            showing += "&lt;x-x&gt;" in response.body
            if fault := fault_in(response):
                faults.append(f"{address}: {fault}")
    assert not faults, "\n\n".join(faults)
    assert showing > 100
    assert_mail_is_plain()


def submissions(form):
    """What a browser sends with each button, with markup in every text box and every file."""
    values = {}
    for name, value in form.form_values():
        values.setdefault(name, []).append(value)
    for control in form.xpath(TYPED.replace("//", ".//")):
        if control.name:
            values[control.name] = [MARKUP]
    for box in form.xpath(".//input[@type='checkbox'][@name]"):
        values.setdefault(box.name, [box.get("value", "on")])
    buttons = form.xpath(".//button[@name] | .//input[@type='submit'][@name]")
    pressed = {button.get("name"): button.get("value", "") for button in buttons}
    for button in [{name: value} for name, value in pressed.items()][:4] or [{}]:
        yield {**values, **button}
        if names := form.xpath(".//input[@type='file']/@name"):
            content = f"word\tfamily\n{MARKUP}\t{MARKUP}\n".encode()
            files = {name: SimpleUploadedFile("<x-x>.txt", content) for name in names}
            yield {**values, **button, **files}


@pytest.mark.slow
def test_markup_typed_into_any_form_stays_text(
    furnished, run_jobs, django_capture_on_commit_callbacks, monkeypatch
):
    # A deletion is undone in the database, so its files must stay too.
    monkeypatch.setattr(FileSystemStorage, "delete", lambda storage, name: None)
    faults, tried = [], set()

    def look(what, response):
        if fault := fault_in(response):
            faults.append(f"{what}: {fault}")

    for person, role in [(Person(None), "visitor"), *people(furnished)]:
        for address, response, page in crawl(furnished, person, role, per_shape=2):
            look(address, response)
            for form in page.forms if page is not None else ():
                action = urldefrag(urljoin(address, form.get("action", ""))).url
                key = (shape(action), frozenset(form.xpath(".//@name")))
                if key in tried or not key[0]:
                    continue
                tried.add(key)
                for values in submissions(form):
                    with undone():
                        with django_capture_on_commit_callbacks(execute=True):
                            answer = person.ask(form.method.lower(), action, values, follow=True)
                            run_jobs()
                        look(f"{form.method} {action}", answer)
                        for landing, _status in answer.redirect_chain[-1:]:
                            look(landing, person.ask("get", landing, follow=True))
    assert not faults, "\n\n".join(faults)
    assert len(tried) > 80
    assert_mail_is_plain()
