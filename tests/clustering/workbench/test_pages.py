import gzip
from datetime import timedelta

import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone

from clustering.corpora import add_corpus
from clustering.workbench import results, retention
from clustering.workbench.models import Result, SavedMatrix, Upload
from clustering.workbench.views.tools import page_tools
from lexicon.files import named_file
from lexicon.jobs.models import Job
from lexicon.models import Amendment

TEXT = "Il-kelb ra kelb ieħor. Il-kelb ħareġ mid-dar.\n"
STEMS = "bank fond kart lamp mapp nott pinn rott sall vann".split()


def upload(content, name="text.txt"):
    return SimpleUploadedFile(name, content.encode() if isinstance(content, str) else content)


@pytest.fixture
def use(user_client):
    def post(tool, **fields):
        return user_client.post(reverse("workbench:tool", args=[tool]), fields, follow=True)

    return post


def download(client, result, **query):
    response = client.get(reverse("workbench:download", args=[result.pk]), query)
    return response.getvalue().decode()


@pytest.mark.parametrize(
    ("tool", "fields", "expected"),
    [
        ("align", {"words": "għalliem, għallem"}, '<td class="match">għ</td>'),
        ("distance", {"words": "dar djar"}, "insert"),
        ("stem", {"words": "jiktbu"}, "<mark>iktb</mark>"),
        ("analyse", {"words": "miktub"}, "k-t-b"),
        ("wordstats", {"files-text": TEXT}, "<polyline"),
        ("concordance", {"files-text": TEXT, "word": "dar"}, "<mark>dar</mark>"),
    ],
)
def test_a_small_input_is_answered_at_once(use, tool, fields, expected):
    assert expected in use(tool, **fields).text
    assert not Job.objects.exists()


def test_every_tool_but_the_web_getter_has_a_page(user_client):
    index = user_client.get(reverse("workbench:index")).text
    for name in page_tools():
        address = reverse("workbench:tool", args=[name])
        assert address in index
        assert user_client.get(address, {"words": "\0", "limit": "9" * 30}).status_code == 200
    assert user_client.post(reverse("workbench:tool", args=["get_pages"])).status_code == 404


def test_a_packed_input_runs_as_a_job_and_downloads_as_the_command_prints(
    use, user_client, run_jobs, nisel, saved
):
    assert "<progress" in use("wordstats", files=[upload(gzip.compress(TEXT.encode()))]).text
    run_jobs()
    rows = [line.split("\t") for line in download(user_client, Result.objects.get()).splitlines()]
    assert rows == nisel("wordstats", saved(TEXT))


def test_work_that_outlasts_the_request_becomes_a_job(use, run_jobs, monkeypatch):
    monkeypatch.setattr(results, "QUICK_SECONDS", -1)
    assert "<progress" in use("align", words="kiteb ktieb").text
    run_jobs()
    assert Result.objects.get().row_count == 2


def test_bad_input_is_explained_and_leaves_nothing(use, run_jobs):
    assert "two words are needed" in use("distance", words="kiteb").text
    assert (
        "p.png: not a text file" in use("wordstats", files=[upload(b"\1\2\3" * 99, "p.png")]).text
    )
    assert "Null characters" in use("stem", words="a\0").text
    assert "Choose a file" in use("wordstats").text
    assert not Result.objects.exists()
    assert not Upload.objects.exists()
    use("wordstats", files=[upload(gzip.compress(b"kelb" * 99)[:-9], "a.gz")])
    run_jobs()
    assert Job.objects.get().error.startswith("a.gz: damaged or cut short")


def test_text_stays_text_in_a_page_and_a_spreadsheet(use, user_client):
    page = use("concordance", word="kelb", files=[upload("x kelb <b>ħ</b>\n\n=1+1 kelb", "a.txt")])
    assert "<b>ħ" not in page.text
    page = use("concordance", word="kelb", **{"files-text": "=1+1 kelb ħ"})
    csv = download(user_client, page.context["result"], format="csv")
    assert csv == "\ufeffbefore,word,after,file\r\n'=1+1 ,kelb, ħ,pasted text\r\n"


def test_results_and_files_are_private(use, client, moderator):
    result = use("wordstats", files=[upload(TEXT)]).context["result"]
    client.force_login(moderator)
    for route in ("result", "download", "concordance", "propose", "delete_result"):
        assert client.post(reverse(f"workbench:{route}", args=[result.pk])).status_code == 404
    assert use("wordstats", **{"files-kept": Upload.objects.get().pk}).context["form"].errors


def test_a_contributor_may_use_only_public_corpora(use, run_jobs):
    corpora = [
        add_corpus(name=name, files=[named_file("a.txt", name)], is_public=name == "miftuħ")
        for name in ("sigriet", "miftuħ")
    ]
    assert use("wordstats", **{"files-corpus": corpora[0].pk}).context["form"].errors
    use("wordstats", **{"files-corpus": corpora[1].pk})
    run_jobs()
    assert Result.objects.get().first_rows == [["miftuħ", 1, "100.000000"]]


def test_a_preview_and_a_concordance_reuse_the_uploaded_files(use, user_client, run_jobs):
    preview = use("join_files", files=[upload(TEXT)], rule="kelb -> qattus", preview="on")
    run_jobs()
    assert "qattus ra qattus" in user_client.get(preview.request["PATH_INFO"]).text
    kept = preview.context["form"]["files-kept"].initial
    assert use("wordstats", **{"files-kept": kept}).context["result"].row_count == 5
    address = reverse("workbench:concordance", args=[preview.context["result"].pk])
    assert user_client.post(address, {"word": "kelb"}, follow=True).text.count("<mark>") == 3
    assert Upload.objects.count() == 1


def test_ticked_affixes_and_words_become_amendments(use, user_client, contributor, run_jobs):
    def propose(tool, chosen, **fields):
        result = use(tool, **fields).context["result"]
        run_jobs()
        assert f'value="{chosen}"' in user_client.get(result.get_absolute_url()).text
        user_client.post(reverse("workbench:propose", args=[result.pk]), {"chosen": [chosen, "x"]})

    words = "\n".join([*STEMS, *(f"{stem}jiet" for stem in STEMS)])
    propose("find_affixes", "suffix:jiet", words="on", **{"files-text": words})
    propose("missing_words", "kelb", **{"files-text": TEXT})
    proposed = Amendment.objects.pending().filter(author=contributor).order_by("pk")
    assert [(each.kind, each.subject) for each in proposed] == [
        ("affix", "-jiet"),
        ("word", "kelb"),
    ]


def test_a_matrix_is_loaded_edited_saved_and_used(use, user_client):
    fields = {"name": "Tiegħi", "preset": "attard", "file": upload("letter,j\ngap,7\n")}
    user_client.post(reverse("workbench:matrices"), fields)
    matrix = SavedMatrix.objects.get()

    def distance():
        page = use("distance", words="dar djar", **{"weights-matrix": matrix.pk})
        return page.context["result"].details["total"]

    assert distance() == 3  # Cheaper than 7 to insert j: substitute it for a, and insert an a.
    cell = f"1-{matrix.table[0].index('j')}"
    refused = user_client.post(matrix.get_absolute_url(), {cell: "0,25", "2-2": "1e999"})
    assert "Nothing was saved" in refused.text
    assert 'value="0,25"' in refused.text
    assert distance() == 3
    user_client.post(matrix.get_absolute_url(), {cell: "0,25"})
    assert distance() == 0.25


def test_one_user_cannot_fill_the_queue(use):
    for _ in range(retention.JOBS_AT_ONCE + 1):
        page = use("wordstats", files=[upload(gzip.compress(b"kelb"))])
    assert "jobs under way" in page.text
    assert Result.objects.count() == Upload.objects.count() == retention.JOBS_AT_ONCE


@pytest.mark.parametrize("cause", ["age", "number", "size", "account"])
def test_old_results_are_deleted_with_their_files(
    use, cause, contributor, monkeypatch, django_capture_on_commit_callbacks
):
    old = use("wordstats", files=[upload(TEXT)]).context["result"]
    names = [old.file.name, Upload.objects.get().file.name]
    assert all(map(default_storage.exists, names))
    if cause == "age":
        Result.objects.update(updated_at=timezone.now() - timedelta(days=retention.KEPT_DAYS + 1))
    elif cause != "account":
        monkeypatch.setattr(retention, "KEPT_RESULTS" if cause == "number" else "KEPT_BYTES", 1)
    with django_capture_on_commit_callbacks(execute=True):
        contributor.delete() if cause == "account" else use("wordstats", files=[upload("kelb")])
    assert Result.objects.count() == (cause != "account")
    assert not any(map(default_storage.exists, names))
