import hashlib

import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.test import Client

from dictionary.models import DictionaryImport, Entry, Release, Root
from lexicon.jobs.models import Job
from lexicon.jobs.queue import cancel_job
from lexicon.models import Word
from tests.dictionary.exchange.samples import WIKTIONARY, glosses, load
from tests.support.browser import PHONE, serious_findings, sign_in

ADD = "/admin/dictionary/dictionaryimport/add/"


@pytest.fixture
def preview(moderator_client, run_jobs):
    def upload(content):
        moderator_client.post(ADD, {"file": SimpleUploadedFile("mine.txt", content.encode())})
        run_jobs()
        return DictionaryImport.objects.first()

    return upload


def posted(row, **changes):
    return {f"row-{row.pk}-{name}": value for name, value in {**row.values, **changes}.items()}


def test_a_preview_changes_nothing_and_its_corrections_outlast_a_later_import(
    preview, moderator_client, run_jobs
):
    upload = preview(WIKTIONARY)
    assert upload.report["outcomes"] == {"new": 4}
    assert not Word.with_staged.exists()
    noun, verb, book, _ = upload.rows.all()
    data = {"action": "commit", "row": [noun.pk, verb.pk, book.pk]}
    data |= posted(noun, headword="dâr", gender="feminine") | posted(verb, is_left_out="on")
    data |= posted(book, senses="book\r\nvolume")
    for _ in range(2):  # A double click.
        moderator_client.post(upload.get_absolute_url(), data)
    run_jobs()

    assert list(Job.objects.values_list("state", flat=True)) == ["done", "done"]
    assert not Entry.objects.filter(slug="dar-verb").exists()
    assert not default_storage.exists(upload.file.name)
    assert "left out in the preview" in moderator_client.get(upload.get_absolute_url()).text
    load(WIKTIONARY)
    entry = Entry.objects.get(part_of_speech="noun", word__folded="dar")
    assert (entry.word.text, entry.gender) == ("dâr", "feminine")
    assert glosses("ktieb-noun") == ["book", "volume"]


def test_a_file_that_is_not_understood_can_be_previewed_again_with_options(
    preview, moderator_client, run_jobs
):
    upload = preview("Kliem,Sens\nkelb,dog\nqattus,cat\n")
    address = upload.get_absolute_url()
    assert "not recognised" in moderator_client.get(address).text
    moderator_client.post(address, {"action": "commit"})
    assert Job.objects.count() == 1

    moderator_client.post(
        address, {"action": "preview", "headings": "Kliem=headword, Sens=glosses"}
    )
    run_jobs()
    page = moderator_client.get(address, {"q": "QAT\0", "page": "9" * 30}).text
    assert "cat</textarea>" in page
    assert "dog" not in page


def test_a_listed_word_can_be_corrected(preview, moderator_client, run_jobs):
    upload = preview("ktiep\nkelb\n")
    row = upload.rows.first()
    data = {"action": "commit", "row": row.pk, **posted(row, headword="ktieb")}
    moderator_client.post(upload.get_absolute_url(), data)
    run_jobs()
    assert set(Word.objects.values_list("text", flat=True)) == {"ktieb", "kelb"}


def test_a_release_has_every_format_with_checksums_and_credits(moderator_client, client, run_jobs):
    load(WIKTIONARY)
    moderator_client.post("/admin/dictionary/release/add/", {"notes": "The <first>"})
    client.logout()
    assert "No release has been published" in client.get("/downloads/").text
    run_jobs()

    release = Release.objects.get()
    formats = set(release.files.values_list("format", flat=True))
    assert formats >= {"jsonl", "csv", "lift", "tei", "stardict", "hunspell", "text"}
    page = client.get("/downloads/").text
    assert "The &lt;first&gt;" in page
    assert "CC BY-SA 3.0" in page
    folder = release.get_absolute_url()
    sums = client.get(f"{folder}SHA256SUMS").getvalue().decode().splitlines()
    assert len(sums) == release.files.count() - 1
    for digest, name in map(str.split, sums):
        assert folder + name in page
        assert hashlib.sha256(client.get(folder + name).getvalue()).hexdigest() == digest
    assert client.get(folder + name, headers={"If-None-Match": f'"{digest}"'}).status_code == 304
    assert client.get(f"{folder}absent").status_code == 404


def test_a_second_release_of_the_day_gets_a_number_and_can_be_deleted(
    moderator_client, django_assert_num_queries, django_capture_on_commit_callbacks
):
    for _ in range(2):
        call_command("publish_release")
    second, first = Release.objects.all()
    assert second.version == f"{first.version}.2"
    with django_assert_num_queries(2):
        assert Client().get("/downloads/").status_code == 200

    with django_capture_on_commit_callbacks(execute=True):
        moderator_client.post(f"/admin/dictionary/release/{second.pk}/delete/", {"post": "yes"})
    assert default_storage.listdir(second.folder)[1] == []


def test_a_cancelled_release_is_forgotten(moderator_client):
    moderator_client.post("/admin/dictionary/release/add/")
    cancel_job(Job.objects.get())
    assert not Release.objects.exists()


def test_the_pages_work_in_a_browser_and_pass_axe(live_server, new_page, moderator, run_jobs):
    page = new_page(viewport=PHONE)
    sign_in(page, live_server.url, moderator)
    page.goto(live_server.url + ADD)
    file = {"name": "w.tsv", "mimeType": "text/plain", "buffer": WIKTIONARY.encode()}
    page.set_input_files("[name=file]", file)
    page.get_by_role("button", name="Preview").click()
    page.wait_for_selector("progress")
    run_jobs()
    page.get_by_label("Root: ktieb").fill("ktb")
    assert serious_findings(page) == []
    page.get_by_role("button", name="Import the file").click()
    page.wait_for_selector("progress")
    run_jobs()
    page.get_by_text("This file has been imported.").wait_for()
    assert Entry.objects.get(slug="ktieb-noun").root == "k-t-b"

    call_command("publish_release")
    page.goto(f"{live_server.url}/downloads/")
    assert serious_findings(page) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]


def test_a_root_typed_in_admin_is_stored_as_search_expects(moderator_client):
    data = {"radicals": "√GHLM", "variant": 0, "gloss": "Related to knowing."}
    for _ in range(2):
        moderator_client.post("/admin/dictionary/root/add/", data)
    assert Root.objects.values_list("radicals", "key").get() == ("għ-l-m", "gh-l-m")
