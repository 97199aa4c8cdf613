import signal

import psutil
from playwright.sync_api import expect

from tests.support.site import wait_for


def test_the_printed_link_makes_one_administrator_and_ctrl_c_stops_everything(site, page):
    site.serve("--no-starter")
    page.goto(site.administrator_link)
    page.get_by_label("Name").fill("Keeper")
    page.get_by_label("E-mail address").fill("keeper@example.org")
    page.fill("[name=password1]", "ħobż biż-żejt 77")
    page.fill("[name=password2]", "ħobż biż-żejt 77")
    page.get_by_role("button", name="Create my account").click()
    expect(page).to_have_url(f"{site.url}/admin/")
    assert page.goto(site.administrator_link).status == 404

    workers = psutil.Process(site.server.pid).children(recursive=True)
    assert workers
    site.server.send_signal(signal.SIGINT)
    assert site.server.wait(30) == 0
    wait_for(lambda: not any(map(is_alive, workers)), seconds=10)


def is_alive(process):
    return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
