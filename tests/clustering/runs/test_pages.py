import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from clustering.algorithms.comparison import compare
from clustering.dendrogram import lay_out
from clustering.models import Corpus, GoldFile, Run
from clustering.runs import run_now, start_run
from lexicon.models import Affix, Amendment, Cluster, KnownFamily
from tests.support.browser import PHONE, serious_findings, sign_in

pytestmark = pytest.mark.django_db
GOLD = b"word,family\nkarta,1\nkarti,1\nKiteb,2\nkitbu,2\n"


def test_an_upload_starts_a_run_with_the_chosen_options(moderator_client, text, run_jobs):
    form = {
        "uploads": [
            SimpleUploadedFile("a.txt", text.encode()),
            SimpleUploadedFile("b.txt", b"dar"),
        ],
        "name": "<b>Mine</b>",
        "method": "root",
        "threshold": "0.6",
        "keep": ["function"],
        "root.clean_up": "0",
        "segmentation.tolerance": "1",
    }
    waiting = moderator_client.post("/runs/new/", form, follow=True).text
    assert "<progress" in waiting
    assert "<b>Mine" not in waiting
    run_jobs()
    run = Run.objects.get()
    assert (run.state, run.corpus.files.count(), run.corpus.is_public) == ("done", 2, False)
    assert run.summary["method_parameters"] == {"clean_up": 0, "buffer_singles": 1}
    assert "function" not in dict(run.summary["removed"])
    page = moderator_client.get(run.get_absolute_url()).text
    assert all(part in page for part in ("Reclustering", "<svg", f"?run={run.pk}", "0.6"))


@pytest.mark.parametrize(
    ("form", "message"),
    [
        ({}, "Choose files to upload"),
        (
            {"uploads": SimpleUploadedFile("a.png", b"\x89PNG\r\n\x1a\n" + bytes(range(256)) * 9)},
            "a.png",
        ),
        ({"corpus": "9" * 30}, "valid choice"),
        ({"corpus": "\0", "name": "\0", "method": "\0"}, "Null characters"),
        ({"min_count": "9" * 30, "threshold": "nan"}, "Enter a number"),
    ],
)
def test_a_bad_form_says_why_and_stores_nothing(moderator_client, form, message):
    assert message in moderator_client.post("/runs/new/", {"method": "root", **form}).text
    assert not Corpus.objects.exists()


def test_a_failed_run_shows_its_reason_and_has_no_result(moderator_client, corpus, run_jobs):
    run = start_run(corpus=corpus, method="root", min_count=1000)
    run_jobs()
    assert "lower least count" in moderator_client.get(run.get_absolute_url()).text
    assert moderator_client.get(f"/runs/{run.pk}/download/").status_code == 404


def test_only_moderators_see_runs(client, contributor, run):
    client.force_login(contributor)
    for page in ("", "new/", "compare/", "1/", "1/download/", "1/scores/", "1/affixes/"):
        assert client.get(f"/runs/{page}").status_code == 403


def test_families_are_searched_without_maltese_letters_and_sorted(moderator_client, run):
    def shown(**query):
        return list(moderator_client.get(run.get_absolute_url(), query).context["page"])

    assert [("ħadem" in each.words) for each in shown(q="HADEM")] == [True]
    assert [("fabbriki" in each.words) for each in shown(q="abbri")] == [True]
    assert not shown(q="%")
    confidences = [each.confidence for each in shown(q="\0", page="9" * 30, order="\0")]
    assert confidences == sorted(confidences, reverse=True) != sorted(confidences)
    assert [each.confidence for each in shown(order="doubt")] == sorted(confidences)


def test_a_run_is_scored_against_gold_files_and_settled_families(moderator_client, run):
    def upload(content):
        form = {"gold": SimpleUploadedFile("gold.csv", content)}
        return moderator_client.post(f"/runs/{run.pk}/gold/", form, follow=True).text

    assert "gold.csv" in upload(b"nothing,useful\n1,2\n")
    upload(GOLD), upload(GOLD)
    assert GoldFile.objects.count() == 1
    KnownFamily.objects.create(origin="study:1", words=["karta", "dokument", "absent"])
    gold, settled = moderator_client.get(f"/runs/{run.pk}/scores/").context["standards"]
    assert (gold.scores[0].words, gold.scores[0].precision) == (4, 1)
    assert (settled.scores[0].words, settled.scores[0].recall) == (2, 0.5)


def test_a_comparison_finds_what_merged_and_split():
    first, second = (
        [frozenset(g) for g in each.split()] for each in ("ab cd efg hi x", "abc d efg hi")
    )
    found = compare(first, second)
    assert (found.same, found.only_first, found.only_second) == (2, 1, 0)
    assert (found.merged, found.split) == ([[{"a", "b"}, {"c"}]], [[{"c"}, {"d"}]])


def test_the_better_run_is_marked(moderator_client, run):
    moderator_client.post(f"/runs/{run.pk}/gold/", {"gold": SimpleUploadedFile("g.csv", GOLD)})
    lumped = run_now(corpus=run.corpus, method="bigram", threshold=0)
    response = moderator_client.get("/runs/compare/", {"first": run.pk, "second": lumped.pk})
    assert len(response.context["changes"].merged) == 1
    assert f'<td>{run.pk} <span class="badge success">better' in response.text
    assert moderator_client.get("/runs/compare/?first=\0&second=" + "9" * 30).status_code == 200


def test_families_go_to_the_queue_by_one_by_confidence_or_all(moderator_client, run, run_jobs):
    def send(**form):
        moderator_client.post(f"/runs/{run.pk}/send/", form)
        run_jobs()
        return Amendment.objects.pending().filter(origin="run", origin_id=run.pk).count()

    surest = run.families.order_by("-confidence").first()
    assert send(least_confidence=7) == send(proposal="9" * 30) == 0
    assert send(proposal=surest.pk) == 1
    assert set(Amendment.objects.get().change["words"]) == set(surest.words)
    least = sorted(each.confidence for each in run.families)[1]
    assert send(least_confidence=least) == run.families.count() - 1
    assert send() == send() == run.families.count()
    assert not Cluster.objects.exists()


def test_labelled_affixes_go_to_the_queue(moderator_client, run):
    address = f"/runs/{run.pk}/affixes/"
    assert "j+iktb+u" in moderator_client.get(address).text
    first = run.labelling.labels[0]
    moderator_client.post(address, {"label": [first["label"], "\0"]})
    sent = {(each.change["text"], each.change["source"]) for each in Amendment.objects.all()}
    assert sent == {(affix["text"], "discovered") for affix in first["affixes"]}
    moderator_client.post(address, {"all": ""})
    assert Amendment.objects.count() > len(sent)
    assert not Affix.objects.exists()


def test_the_dendrogram_keeps_joined_labels_together_and_skips_hidden_ones():
    tree = lay_out({1: "a", 2: "b", 3: "c"}, [[9, 3, 0.1], [1, 9, 0.2], [1, 2, 0.9]])
    assert [label for label, _, _ in tree.leaves] == [1, 3, 2]
    assert tree.path.count("M") == 2


def test_admin_lists_and_deletes_but_links_to_no_file(moderator_client, run):
    for page in ("run/", f"run/{run.pk}/change/", "corpus/", "goldfile/"):
        assert moderator_client.get(f"/admin/clustering/{page}").status_code == 200
    address = f"/admin/clustering/corpus/{run.corpus_id}"
    page = moderator_client.get(f"{address}/change/").text
    assert "topics.txt" in page
    assert "corpora/" not in page
    assert moderator_client.get("/admin/clustering/run/add/").url == "/runs/new/"
    moderator_client.post(f"{address}/delete/", {"post": "yes"})
    assert not Run.objects.exists()


@pytest.mark.django_db(transaction=True)
def test_a_moderator_runs_a_corpus_on_a_phone(live_server, new_page, moderator, text, run_jobs):
    page = new_page(viewport=PHONE)
    sign_in(page, live_server.url, moderator)
    page.goto(f"{live_server.url}/runs/new/")
    upload = {"name": "a.txt", "mimeType": "text/plain", "buffer": text.encode()}
    page.get_by_label("Files", exact=True).set_input_files(upload)
    page.get_by_label("bigram").first.check()
    page.get_by_role("button", name="Start the run").click()
    page.get_by_role("progressbar").wait_for()
    run_jobs()
    page.get_by_text("There is nothing to score against yet").wait_for()
    page.locator(".proposals summary").first.click()
    page.get_by_role("button", name="Send this family").first.click()
    page.get_by_text("Proposed: 1.").wait_for()
    assert not serious_findings(page)
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
