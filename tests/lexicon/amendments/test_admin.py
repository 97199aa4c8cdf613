import pytest
from django.contrib.auth.models import Permission
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from accounts.models import User
from lexicon.amendments import accept, history_of, propose, propose_families, propose_words
from lexicon.jobs.models import Job
from lexicon.models import Amendment, Cluster, Decision, Word
from tests.support.amending import change, entry, family, form_values, publish, state

FAMILIES = "/admin/lexicon/clusteramendment/"


@pytest.fixture
def admin(moderator_client):
    return moderator_client


def listed(client, url):
    return [getattr(row, "subject", str(row)) for row in client.get(url).context["cl"].result_list]


def run_proposes(number, **confidences):
    rows = [
        {"headword": word, "words": [word + "a"], "confidence": level}
        for word, level in confidences.items()
    ]
    propose_families(rows, origin="run", origin_id=number)


def test_the_home_page_counts_each_queue_and_the_filters_narrow_it(admin, contributor):
    run_proposes(1, ħobż=0.95, kelb=0.4)
    run_proposes(2, qamar=0.85)
    propose(
        kind="cluster",
        action="add",
        change={"headword": "x", "words": ["x", "y"]},
        author=contributor,
    )
    propose_words(["dar"])
    Amendment.objects.filter(subject="kelb").update(created_at="2020-01-01T00:00Z")
    assert [count for _, count, _ in admin.get("/admin/").context["queues"]] == [0, 4, 1, 0]
    expected = {
        "origin=run": ["ħobż", "kelb", "qamar"],
        "origin=run:1&confidence=0.83": ["ħobż"],
        "origin=person": ["x"],
        "origin=study": [],
        f"author={contributor.pk}": ["x"],
        "created_at__lt=2021-01-01T00:00Z": ["kelb"],
        "q=HOBZ": ["ħobż"],
        "status=rejected": [],
    }
    assert {query: listed(admin, f"{FAMILIES}?{query}") for query in expected} == expected


def test_deciding_leads_to_the_next_amendment_within_the_filters(admin):
    run_proposes(1, a=0.9, b=0.1, c=0.9)
    page = admin.get(f"{FAMILIES}review/?confidence=0.5", follow=True)
    url = page.redirect_chain[-1][0]
    assert "Give a reason" in admin.post(url, {"reject": ""}).text
    page = admin.post(url, {"accept": ""}, follow=True)
    assert page.context["amendment"].subject == "c"
    assert "no longer pending" in admin.post(url, {"accept": ""}).text
    last = admin.post(page.redirect_chain[-1][0], {"reject": "", "reason": "No."})
    assert last.url == f"{FAMILIES}?confidence=0.5"
    assert [str(cluster) for cluster in Cluster.objects.all()] == ["a"]


def test_the_review_shows_evidence_and_crowd_votes(admin):
    votes = {"kelb": {"kept": 1, "removed": 17, "unsure": 0}}
    row = {
        "headword": "kiteb",
        "words": ["ktieb"],
        "evidence": {"ktieb": "root k-t-b"},
        "votes": votes,
    }
    propose_families([row], origin="study", origin_id=1)
    page = admin.get(Amendment.objects.get().get_review_url()).text
    assert all(part in page for part in ("<ins>ktieb</ins>", "root k-t-b", "<td>17</td>"))


def test_a_conflict_is_shown_and_is_resolved_only_against_the_version_on_the_screen(admin):
    pk = entry("dar", "house")
    late = change("entry", pk, gender="feminine")
    accept(change("entry", pk, gender="masculine", ipa="daːr").pk, moderator=None)
    assert "conflict" in admin.get("/admin/lexicon/entryamendment/").text
    url = f"/admin/lexicon/entryamendment/{late.pk}/edit/"
    values = form_values(admin.get(url))
    accept(change("entry", pk, gender="common").pk, moderator=None)
    assert admin.post(url, values).status_code == 200
    assert state("entry", pk)["gender"] == "common"
    admin.post(url, form_values(admin.get(url)) | {"number": "singular"})
    now = state("entry", pk)
    assert (now["gender"], now["number"], now["ipa"]) == ("feminine", "singular", "daːr")
    late.refresh_from_db()
    assert (late.change, late.decision.verdict) == ({"gender": "feminine"}, "edited")


def test_a_run_above_a_confidence_is_accepted_in_bulk_and_the_batch_reverted(admin, run_jobs):
    run_proposes(1, a=0.9, b=0.1, c=0.8)
    form = admin.get(f"{FAMILIES}bulk/?origin=run:1&confidence=0.8").context["form"]
    run_proposes(1, late=0.9)
    job_page = admin.post(
        f"{FAMILIES}bulk/", {"ids": form["ids"].value(), "verdict": "accepted"}
    ).url
    run_jobs()
    assert "Accepted: 2" in admin.get(job_page).text
    assert sorted(map(str, Cluster.objects.all())) == ["a", "c"]
    decision = Decision.objects.get()
    assert listed(admin, f"{FAMILIES}?status=all&decision={decision.pk}") == ["a", "c"]
    admin.post(f"/admin/lexicon/decision/{decision.pk}/change/", {"reason": ""})
    run_jobs()
    assert (Cluster.objects.count(), Word.objects.count(), Amendment.objects.pending().count()) == (
        0,
        0,
        4,
    )


@pytest.mark.parametrize(
    ("path", "kind", "new", "changed"),
    [
        ("lexicon/word", "word", {"text": "hut"}, {"text": "ħut"}),
        ("lexicon/affix", "affix", {"text": "ħu", "position": "suffix"}, {"meaning": "none"}),
        ("lexicon/cluster", "cluster", {"headword": "ħut", "words": "ħuta"}, {"root": "ħwt"}),
        (
            "dictionary/entry",
            "entry",
            {"headword": "ħut", "gloss": "fish"},
            {"gender": "masculine"},
        ),
    ],
)
def test_direct_edits_enter_the_history_and_search_folds_letters(
    admin, moderator, path, kind, new, changed
):
    base = f"/admin/{path}/"
    admin.post(f"{base}add/", form_values(admin.get(f"{base}add/")) | new)
    pk = Amendment.objects.get().target_id
    admin.post(f"{base}{pk}/change/", form_values(admin.get(f"{base}{pk}/change/")) | changed)
    assert (len(listed(admin, f"{base}?q=HU")), listed(admin, f"{base}?q=ux")) == (1, [])
    assert admin.get(f"{base}{pk}/history/").text.count('class="difference"') == 2
    selection = {"action": "delete_selected", "_selected_action": pk}
    admin.post(base, selection)
    assert state(kind, pk)
    admin.post(base, selection | {"confirmed": ""})
    assert state(kind, pk) is None
    assert [row.decision.moderator for row in history_of(kind, pk)] == [moderator] * 3


@pytest.mark.parametrize(
    ("kind", "content", "subjects"),
    [
        ("word", "Word;Count\r\nħut;3\r\ndar;2\r\n", ["ħut"]),
        ("affix", "in-\n-joni\n", ["in-", "-joni"]),
        ("cluster", "word,family\nħut,1\nħuta,1\ndar,2\n", ["ħut"]),
    ],
)
def test_a_list_in_a_file_joins_the_queue_as_an_import(admin, run_jobs, kind, content, subjects):
    publish("word", text="dar")
    queue = f"/admin/lexicon/{kind}amendment/"
    page = admin.post(f"{queue}file/", {"file": SimpleUploadedFile("list.csv", b"\n\n")})
    assert "list.csv: " in page.text
    admin.post(f"{queue}file/", {"file": SimpleUploadedFile("list.csv", content.encode("utf-16"))})
    run_jobs()
    assert listed(admin, Job.objects.get().result["url"]) == subjects
    assert listed(admin, f"{queue}?origin=import") == subjects


def test_staff_who_are_not_moderators_change_nothing(client, make_user):
    user = make_user()
    User.objects.update(is_staff=True)
    user.user_permissions.set(Permission.objects.filter(content_type__app_label="lexicon"))
    client.force_login(user)
    amendment = change("word", publish("word", text="a"), text="b")
    for url in (
        amendment.get_review_url(),
        "/admin/lexicon/word/add/",
        "/admin/lexicon/wordamendment/bulk/",
    ):
        assert client.post(url, {"accept": "", "text": "c"}).status_code == 403


def test_lists_take_no_more_queries_for_more_rows(admin):
    def queries():
        with CaptureQueriesContext(connection) as made:
            for path in (
                "lexicon/cluster",
                "dictionary/entry",
                "lexicon/clusteramendment",
                "lexicon/entryamendment",
                "lexicon/decision",
            ):
                admin.get(f"/admin/{path}/")
        return len(made)

    counts = []
    for words in ("a", "bcd"):
        for word in words:
            change("cluster", family(word, word * 2), stem=word)
            change("entry", entry(word, "letter"), ipa=word)
            run_proposes(1, **{word * 3: 0.5})
        counts.append(queries())
    assert counts[0] == counts[1]
