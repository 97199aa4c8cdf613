"""Corpus, run, study, crowd, report, moderator, dictionary: in a browser, with a real worker."""

import re
import signal

import psutil
from playwright.sync_api import expect

from tests.support.browser import PHONE
from tests.support.site import CHECKOUT, wait_for

SAMPLE = CHECKOUT / "nisel" / "starter" / "sample.txt"
PATIENCE = 90_000


def become_administrator(page, site):
    page.goto(site.administrator_link)
    page.get_by_label("Name").fill("Keeper")
    page.get_by_label("E-mail address").fill("keeper@example.org")
    page.fill("[name=password1]", "ħobż biż-żejt 77")
    page.fill("[name=password2]", "ħobż biż-żejt 77")
    page.get_by_role("button", name="Create my account").click()
    expect(page).to_have_url(f"{site.url}/admin/")


def judge(phone, study, *, remove):
    phone.goto(study)
    phone.get_by_role("button", name="I agree").tap()
    phone.get_by_role("link", name="Skip the practice").tap()
    phone.get_by_role("checkbox", name=f"Remove {remove}", exact=True).tap()
    phone.locator(".family:visible [name=verdict][value='2']").tap()
    expect(phone.get_by_role("heading", name="Thank you!")).to_be_visible(timeout=PATIENCE)


def test_the_whole_loop_and_then_ctrl_c(site, new_page):
    site.serve()
    desk = new_page()
    become_administrator(desk, site)
    assert new_page().goto(site.administrator_link).status == 404

    desk.goto(f"{site.url}/runs/new/")
    desk.set_input_files("[name=uploads]", SAMPLE)
    desk.get_by_text("Options", exact=True).click()
    desk.get_by_label("Least count").fill("1")
    desk.get_by_role("button", name="Start the run").click()
    desk.get_by_role("link", name="Make a study").click(timeout=PATIENCE)

    desk.fill("[name=title]", "One family")
    desk.select_option("[name=sampling]", label="a manual choice")
    desk.fill("[name=chosen]", "kiteb")
    desk.fill("[name=automatic_tests]", "0")
    desk.locator("[name=_save]").first.click()
    desk.get_by_role("button", name="Open", exact=True).click()
    study = site.url + site.python(
        "from evaluation.models import Study;"
        "print(Study.objects.get(title='One family').get_absolute_url())"
    )

    for _ in range(3):
        judge(new_page(viewport=PHONE, has_touch=True, is_mobile=True), study, remove="jiktbu")

    desk.goto(f"{study}report/")
    expect(desk.get_by_role("row", name=re.compile(r"Mean alpha\s+1\.0")).first).to_be_visible()
    desk.get_by_role("button", name="Propose the settled families").click()
    expect(desk.get_by_text("proposed: 1")).to_be_visible(timeout=PATIENCE)
    desk.goto(f"{site.url}/admin/lexicon/clusteramendment/")
    desk.get_by_role("link", name="Review one by one").click()

    visitor = new_page()
    visitor.goto(f"{site.url}/?q=kotba")
    visitor.get_by_role("link", name=re.compile("^ktieb")).first.click()
    related = visitor.get_by_role("region", name="Related words")
    expect(related).not_to_contain_text("kitbet")
    desk.get_by_role("button", name=re.compile("^Accept")).first.click()
    expect(desk.get_by_text("Accepted: kiteb")).to_be_visible()
    visitor.reload()
    expect(related).to_contain_text("kitbet")
    expect(related).not_to_contain_text("jiktbu")

    workers = psutil.Process(site.server.pid).children(recursive=True)
    assert workers
    site.server.send_signal(signal.SIGINT)
    assert site.server.wait(30) == 0
    wait_for(lambda: not any(map(is_alive, workers)), seconds=10)


def is_alive(process):
    return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
