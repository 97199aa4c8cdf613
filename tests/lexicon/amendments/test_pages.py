"""The contributor's pages and the API."""

import base64
import json

import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.template.loader import render_to_string
from django.test import Client
from hypothesis import given
from hypothesis import strategies as st

from accounts import personal_data
from accounts.tokens import create_token
from dictionary.models import Entry, Form
from lexicon.amendments import AmendmentError, accept
from lexicon.amendments.drafts import drafts_of, save_draft
from lexicon.amendments.proposing import compose
from lexicon.amendments.recordings import name_for
from lexicon.models import Amendment, Cluster
from tests.support.amending import change, entry, family, form_values, state, wav

MARKUP = "<img src=x onerror=alert(1)>"


def client_of(user):
    client = Client()
    client.force_login(user)
    return client


@pytest.fixture
def own(contributor):
    return client_of(contributor)


def draft(author, kind="word", action="add", target=None, **fields):
    return save_draft(
        compose(kind=kind, action=action, target=target, change=fields), author=author
    )


def test_a_form_left_open_does_not_undo_what_was_accepted_meanwhile(own):
    pk = entry("dar", "house", forms=[{"text": "djar"}], traits=["diminutive"], root="d-w-r")
    Entry.objects.get().senses.update(gloss="house,\n  home")
    Form.objects.update(is_unassigned=True)
    url = f"/suggest/entry/?target={pk}"
    values = form_values(own.get(url))
    assert b"Nothing has been changed" in own.post(url, values).content
    accept(change("entry", pk, gender="feminine").pk, moderator=None)
    own.post(url, values | {"ipa": "daːr"})
    amendment = Amendment.objects.pending().get()
    assert amendment.change == {"ipa": "daːr"}
    accept(amendment.pk, moderator=None)
    assert (Entry.objects.get().gender, Form.objects.get().is_unassigned) == ("feminine", True)


def test_a_new_word_is_offered_its_likeliest_family_and_joins_it_by_a_second_amendment(own):
    pk = family("kiteb", "kitbu", "jikteb", "ktieb", root="ktb")
    family("dar", "djar")
    page = own.get("/suggest/entry/?word=miktub")
    assert [choice[0] for choice in page.context["form"].fields["families"].choices] == [pk]
    own.post("/suggest/entry/", form_values(page) | {"gloss": "written", "families": pk})
    assert "miktub" in Amendment.objects.pending().get(kind="cluster", target_id=pk).change["words"]
    assert Amendment.objects.pending().get(kind="entry").change == {
        "headword": "miktub",
        "senses": [{"gloss": "written", "examples": []}],
    }


def test_starting_a_family_offers_the_published_one_that_the_word_could_join(own):
    pk = family("kiteb", "kitbu", "jikteb", root="ktb")
    assert f"?target={pk}&amp;word=miktub" in own.get("/suggest/cluster/?word=miktub").text
    url = f"/suggest/cluster/?target={pk}&word=miktub"
    own.post(url, form_values(own.get(url)))
    assert Amendment.objects.pending().get().change == {
        "words": ["jikteb", "kitbu", "kiteb", "miktub"]
    }


def test_a_family_can_be_changed_merged_split_and_deleted_from_its_forms(own):
    pk, other = family("kiteb", "kitbu", "kelb", "klieb"), family("ktieb", "kotba")
    typed = {
        "change": {"headword": "kitbu", "members": ["kiteb", "kitbu"], "words": "kitba, miktub"},
        "merge": {"other_word": "KOTBA", "other": other},
        "split": {"headword": "kelb", "members": ["klieb"]},
        "delete": {},
    }
    for action, values in typed.items():
        url = f"/suggest/cluster/?target={pk}&action={action}"
        assert own.post(url, form_values(own.get(url)) | values).status_code == 302
    assert dict(Amendment.objects.pending().values_list("action", "change")) == {
        "change": {"headword": "kitbu", "words": ["kitba", "kitbu", "kiteb", "miktub"]},
        "merge": {"other": other},
        "split": {"headword": "kelb", "words": ["kelb", "klieb"]},
        "delete": {},
    }
    for amendment in Amendment.objects.pending():
        assert b"klieb" in own.get(amendment.get_absolute_url()).content


def test_an_unfinished_draft_saves_itself_in_place_and_is_private(
    own, contributor, moderator_client
):
    values = {"autosave": 1, "headword": "da", "recording": SimpleUploadedFile("a.txt", wav())}
    saved = own.post("/suggest/entry/", values).json()
    own.post(
        "/suggest/entry/",
        {"autosave": 1, "draft": saved["draft"], "headword": "dar", "audio": saved["audio"]},
    )
    row = Amendment.objects.get()
    assert (row.status, row.subject) == ("draft", "dar")
    assert own.get(f"/amendments/{row.pk}/recording/").content == wav()

    for url in (
        saved["url"],
        f"/amendments/{row.pk}/",
        f"/amendments/{row.pk}/recording/",
        row.get_review_url(),
    ):
        assert moderator_client.get(url).status_code == 404
    assert (
        moderator_client.post("/suggest/entry/", {"autosave": 1, "draft": row.pk}).status_code
        == 404
    )
    assert moderator_client.post("/drafts/", {"draft": row.pk, "export": ""}).status_code == 302
    assert (
        not moderator_client.get("/admin/lexicon/entryamendment/?status=all")
        .context["cl"]
        .result_count
    )

    assert personal_data.collect(contributor)["amendments"]["written"][0]["subject"] == "dar"
    personal_data.erase(contributor)
    assert not Amendment.objects.exists()


def test_posting_a_draft_twice_posts_it_once(own, contributor):
    row = draft(contributor, text="qamar")
    for _ in range(2):
        assert (
            own.post("/suggest/word/", {"draft": row.pk, "text": "qamar"}).url
            == f"/amendments/{row.pk}/"
        )
    assert Amendment.objects.get().status == "pending"


def test_drafts_pass_by_file_to_someone_else_who_posts_them_in_bulk(
    own, contributor, make_user, django_capture_on_commit_callbacks
):
    family("dar", "djar"), family("dwejra", "dwejriet")
    first, second = Cluster.objects.order_by("pk")
    pk = entry("dar", "house")
    Entry.objects.get().senses.update(gloss="house,\n home")
    draft(contributor, "entry", "change", pk, senses=[{"gloss": "home"}])
    draft(contributor, "cluster", "merge", first, other=second.pk)
    draft(contributor, "affix", text="iet")
    own.post(
        "/suggest/entry/",
        {
            "keep": "",
            "headword": "ħut",
            "gloss": "fish",
            "recording": SimpleUploadedFile("a", wav(9)),
        },
    )
    ids = [row.pk for row in drafts_of(contributor)]
    file = own.post("/drafts/", {"draft": ids, "export": ""}).content
    assert "ħut".encode() in file
    with django_capture_on_commit_callbacks(execute=True):
        own.post("/drafts/", {"draft": ids, "discard": ""})
    assert not default_storage.exists(name_for(wav(9)))
    # As on another site, the same families have other ids.
    Cluster.objects.all().delete()
    second, first = family("dwejra", "dwejriet"), family("dar", "djar")

    colleague = make_user()
    other = client_of(colleague)
    for _ in range(2):
        other.post("/drafts/import/", {"file": SimpleUploadedFile("drafts.json", file)})
    assert drafts_of(colleague).count() == 4
    page = other.post("/drafts/", {"draft": [row.pk for row in drafts_of(colleague)]}, follow=True)
    assert b"prefix or a suffix" in page.content
    assert drafts_of(colleague).get().kind == "affix"
    for amendment in Amendment.objects.pending():
        accept(amendment.pk, moderator=None)
    assert (len(state("cluster", first)["words"]), state("cluster", second)) == (4, None)
    assert Entry.objects.get(word__text="ħut").audio.read() == wav(9)


def drafts_file(*drafts, **header):
    good = {"kind": "word", "action": "add", "change": {"text": "dar"}}
    return json.dumps({"format": "nisel-drafts", "version": 1, "drafts": [good, *drafts]} | header)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("{\n\n oops", "line 3: this is not a file of drafts"),
        ("[" * 5000, "not a file of drafts"),
        (drafts_file(version=2), "newer version"),
        (drafts_file({"kind": "verse", "action": "add"}), "draft 2: kind"),
        (drafts_file({"kind": "word", "action": "add", "change": {"text": 5}}), "draft 2: text"),
        (drafts_file({"kind": "word", "action": "delete", "target": 10**30}), "draft 2: target"),
        (
            drafts_file({"kind": "entry", "action": "add", "recording": "PGh0bWw+"}),
            "not a recording",
        ),
    ],
    ids=range(7),
)
def test_a_bad_file_imports_nothing_and_names_the_cause(own, content, cause):
    upload = SimpleUploadedFile("drafts.json", content.encode())
    assert cause in own.post("/drafts/import/", {"file": upload}, follow=True).text
    assert not Amendment.objects.exists()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"<html><script>", "not a recording"),
        (b"RIFF\0\0\0\0WAVE<html>", "not a recording"),
        (b"ID3<html>", "not a recording"),
        (wav(1_000_001), "larger than 2 MB"),
    ],
    ids=range(4),
)
def test_audio_is_judged_by_its_content_and_size(own, content, cause):
    upload = SimpleUploadedFile("word.wav", content, "audio/wav")
    assert (
        cause
        in own.post("/suggest/entry/", {"headword": "a", "gloss": "b", "recording": upload}).text
    )
    assert not Amendment.objects.exists()


@given(
    st.sampled_from(
        [b"", b"OggS", b"fLaC", b"ID3", b"\xff\xfb", b"\0\0\0\x14ftypM4A ", b"\x1aE\xdf\xa3"]
    ),
    st.binary(),
)
def test_a_signature_alone_does_not_make_a_recording(signature, rest):
    with pytest.raises(AmendmentError):
        name_for(signature + rest)


def test_pending_audio_is_for_its_author_and_moderators(own, make_user, moderator_client):
    own.post(
        "/suggest/entry/",
        {"headword": "a", "gloss": "b", "recording": SimpleUploadedFile("a.html", wav())},
    )
    url = f"/amendments/{Amendment.objects.pending().get().pk}/recording/"
    statuses = [
        client.get(url).status_code
        for client in (own, moderator_client, client_of(make_user()), Client())
    ]
    assert statuses == [200, 200, 404, 302]
    part = own.get(url, headers={"Range": "bytes=0-3"})
    assert (part.status_code, part.content, part["Content-Type"]) == (206, b"RIFF", "audio/wav")
    assert part["X-Content-Type-Options"] == "nosniff"


def test_markup_stays_text_on_every_page(own, moderator_client):
    fields = ["headword", "gloss", "examples", "forms", "ipa", "comment"]
    own.post("/suggest/entry/", dict.fromkeys(fields, MARKUP))
    row = Amendment.objects.pending().get()
    review, queue = row.get_review_url(), "/admin/lexicon/entryamendment/"
    pages = [
        moderator_client.get(url)
        for url in (review, f"{queue}{row.pk}/edit/", queue, f"{queue}bulk/")
    ]
    pages.append(moderator_client.post(review, {"accept": "", "reason": MARKUP}, follow=True))
    pk = Entry.objects.get().pk
    pages += [
        own.get(url)
        for url in (
            row.get_absolute_url(),
            "/amendments/",
            "/amendments/recent/",
            f"/suggest/entry/?target={pk}",
            "/words/?q=<img",
        )
    ]
    pages += [
        moderator_client.get(f"/admin/{url}")
        for url in ("", "lexicon/decision/", "dictionary/entry/", f"dictionary/entry/{pk}/history/")
    ]
    history = render_to_string("lexicon/history.html", {"kind": "entry", "target_id": pk})
    for text in [history, *(page.text for page in pages)]:
        assert "&lt;img src=x" in text
        assert "<img src=x" not in text


@pytest.mark.parametrize("odd", ["%00", "9" * 30])
def test_odd_parameters_are_never_a_server_error(moderator_client, odd):
    pk = family("dar", "djar")
    queue = "/admin/lexicon/clusteramendment/"
    urls = [
        f"/suggest/cluster/?{name}="
        for name in ("target", "action", "word", f"target={pk}&action=merge&other_word")
    ]
    urls += [
        "/suggest/word/?word=",
        "/words/?q=",
        "/affixes/?page=",
        "/amendments/?page=",
        "/admin/lexicon/word/?q=",
        "/admin/lexicon/word/?text=",
        "/admin/lexicon/cluster/?type__exact=",
        "/admin/lexicon/cluster/?q=",
    ]
    urls += [
        f"{queue}?{name}="
        for name in (
            "q",
            "status",
            "origin",
            "author",
            "confidence",
            "decision",
            "does",
            "p",
            "o",
            "created_at__gte",
        )
    ]
    for url in urls:
        assert moderator_client.get(url + odd).status_code in (200, 302, 400, 404), url
    for url in (
        f"{queue}{odd}/change/",
        f"{queue}{odd}/edit/",
        f"/amendments/{odd}/",
        f"/drafts/{odd}/",
        f"/admin/lexicon/word/{odd}/change/",
    ):
        assert moderator_client.get(url, follow=True).status_code == 404, url
    value = odd.replace("%00", "\0")
    fields = (
        "draft version headword gloss examples forms families root_variant audio comment".split()
    )
    for field in fields:
        assert moderator_client.post("/suggest/entry/", {field: value}).status_code == 200, field


@pytest.fixture
def call(db):
    def post(user, body):
        headers = {"Authorization": f"Bearer {create_token(user, name='test')}"}
        return Client(headers=headers).post("/api/v1/amendments/", body, "application/json")

    return post


def test_a_token_proposes_and_a_second_person_seconds(call, make_user, own):
    fields = {"headword": "ħut", "senses": [{"gloss": "fish"}]}
    body = {
        "kind": "entry",
        "action": "add",
        "change": fields,
        "recording": base64.b64encode(wav()).decode(),
    }
    assert own.post("/api/v1/amendments/", body, "application/json").status_code == 401
    first, second = call(make_user(), body), call(make_user(), body)
    assert (first.status_code, second.status_code, second.json()["votes"]) == (201, 200, 1)
    assert not Entry.objects.exists()
    accept(first.json()["id"], moderator=None, reason="Good.")
    fate = first.client.get(first["Location"]).json()
    assert (fate["status"], fate["reason"], fate["target"]) == (
        "accepted",
        "Good.",
        Entry.objects.get().pk,
    )
    stranger = call(make_user(), {}).client
    assert stranger.get(first["Location"]).status_code == 404


@pytest.mark.parametrize(
    ("body", "status", "field"),
    [
        ([], 400, None),
        ({"kind": "word", "action": "merge"}, 400, "action"),
        ({"kind": "word", "action": "delete"}, 400, "target"),
        ({"kind": "word", "action": "delete", "target": 7}, 422, "target"),
        ({"kind": "word", "action": "add", "change": {"text": ["a"]}}, 400, "text"),
        (
            {"kind": "word", "action": "add", "change": {"text": "a"}, "status": "accepted"},
            400,
            None,
        ),
        ({"kind": "entry", "action": "add", "change": {"headword": "a"}}, 422, "senses"),
        ({"kind": "entry", "action": "add", "change": {}, "recording": "ħ"}, 400, "recording"),
    ],
)
def test_the_api_names_the_field_at_fault(call, contributor, body, status, field):
    response = call(contributor, body)
    assert (response.status_code, response.json()["field"]) == (status, field)
