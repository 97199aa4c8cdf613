import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from accounts.roles import Role
from evaluation.candidates import candidate, guess_type
from evaluation.models import Judgement, Study
from evaluation.studies import create_study
from lexicon.files import read_families
from lexicon.models import Cluster
from lexicon.words import ensure_words

DEFAULTS = {
    **{"title": "Mine", "source": "run", "sampling": "random", "size": 300, "audience": "crowd"},
    **{"judgements_wanted": 3, "judgements_per_minute": 40, "outlier_threshold": 0.4},
}


@pytest.fixture
def add(moderator_client):
    url = reverse("admin:evaluation_study_add")
    return lambda **fields: moderator_client.post(url, DEFAULTS | fields)


def headwords():
    return list(Study.objects.get().items.order_by("number").values_list("headword", flat=True))


def test_a_runs_page_leads_to_a_form_that_has_the_run(moderator_client, make_run):
    run = make_run()
    page = moderator_client.get(reverse("admin:evaluation_study_add"), {"run": run.pk})
    assert f'<option value="{run.pk}" selected>' in page.text


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({"sampling": "least-confident", "size": 2}, ["żifen", "ħareġ"]),
        ({"sampling": "manual", "chosen": "hruġ,\nfetaħ\nmiftuħ"}, ["ħareġ", "fetaħ"]),
    ],
)
def test_families_come_in_the_order_that_the_sample_asks(add, make_run, fields, expected):
    add(run=make_run().pk, **fields)
    assert headwords() == expected


def test_a_balanced_sample_has_as_many_of_each_type(add, make_run):
    families = {"informa": ["informat"], "dar": ["djar"], "kelb": ["klieb"]}
    add(run=make_run(families).pk, sampling="balanced")
    types = Study.objects.get().items.values_list("type", flat=True)
    assert sorted(types) == ["concatenative", "root-based"]


def test_a_study_from_a_file_has_its_types_and_its_test_families(add):
    table = "Family;Word;Type\n1;dar;weak-root\n1;djar;weak-root\n2;waħdu;stem\n"
    add(
        source="file",
        file=SimpleUploadedFile("f.csv", table.encode("utf-16")),
        tests="kiser: *baħar, ksur",
    )
    items = Study.objects.get().items.order_by("number")
    assert list(items.values_list("headword", "words", "type", "answer")) == [
        ("dar", ["djar"], "root-based", ""),
        ("kiser", ["baħar", "ksur"], "root-based", "01"),
    ]


def test_later_edits_to_a_published_family_leave_the_study_alone(add):
    words = ensure_words(["kelb", "klieb"])
    cluster = Cluster.objects.create(headword=words["kelb"])
    cluster.members.set(words.values())
    add(source="published")
    cluster.delete()
    assert Study.objects.get().items.get().words == ["klieb"]


def test_automatic_tests_plant_strangers_in_a_family_outside_the_sample(add, make_run):
    add(run=make_run().pk, sampling="manual", chosen="fetaħ", automatic_tests=1)
    test = Study.objects.get().items.exclude(answer="").get()
    planted = {word for word, mark in zip(test.words, test.answer, strict=True) if mark == "0"}
    assert test.headword == "informa"
    assert planted
    assert planted <= {"fetaħ", "ħareġ", "żifen"}


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"run": ""}, "Choose where the families come from"),
        ({"source": "published"}, "no family of two or more words"),
        ({"sampling": "manual", "chosen": "xejn"}, "No family has these words: xejn"),
        ({"tests": "qasam, qsim, *baħar\nkiser, ksur"}, "line 2: give a headword"),
        ({"audience": "expert"}, "Invite at least one expert"),
        ({"size": 10**30}, "less than or equal to"),
        ({"source": "file", "file": SimpleUploadedFile("f.csv", b"word\nx")}, "f.csv, line 1"),
        ({"video": SimpleUploadedFile("v.html", b"<p>")}, "is not allowed"),
    ],
)
def test_a_bad_set_up_says_why_and_saves_nothing(add, make_run, fields, message):
    assert message in add(**{"run": make_run().pk, **fields}).text
    assert not Study.objects.exists()


def test_preview_records_nothing_and_the_link_works_once_opened(add, moderator_client, make_run):
    add(run=make_run().pk)
    study = Study.objects.get()
    preview = reverse("evaluation:preview", args=[study.key])
    assert "Preview: 2 of 4" in moderator_client.post(f"{preview}?page=2", {"verdict": 1}).text
    assert not Judgement.objects.exists()
    visitor = type(moderator_client)()
    assert visitor.get(study.get_absolute_url()).status_code == 404
    move = reverse("admin:evaluation_study_move", args=[study.pk])
    assert (
        "cannot go from draft" in moderator_client.post(move, {"state": "paused"}, follow=True).text
    )
    for state, text in (("open", "I agree"), ("paused", "is paused"), ("closed", "has closed")):
        moderator_client.post(move, {"state": state})
        assert text in visitor.get(study.get_absolute_url()).text


def test_experts_are_told_when_their_study_opens(
    add, moderator_client, make_run, make_user, django_capture_on_commit_callbacks
):
    expert = make_user(Role.EXPERT)
    add(run=make_run().pk, audience="expert", experts=[expert.pk])
    study = Study.objects.get()
    with django_capture_on_commit_callbacks(execute=True):
        moderator_client.post(
            reverse("admin:evaluation_study_move", args=[study.pk]), {"state": "open"}
        )
    assert expert.notifications.get().url == study.get_absolute_url()


def test_raising_the_judgements_wanted_reaches_the_families(moderator_client, make_study):
    study = make_study()
    url = reverse("admin:evaluation_study_change", args=[study.pk])
    moderator_client.post(url, DEFAULTS | {"judgements_wanted": 5})
    assert set(study.items.values_list("wanted", flat=True)) == {5}


def test_a_moderator_corrects_a_type_and_nothing_else(moderator_client, make_study):
    item = make_study(1).items.get()
    url = reverse("admin:evaluation_item_change", args=[item.pk])
    moderator_client.post(url, {"type": "concatenative", "headword": "x"})
    item.refresh_from_db()
    assert (item.type, item.headword) == ("concatenative", "fetaħ")


def test_the_video_is_served_in_ranges(add, moderator_client, make_run):
    add(run=make_run().pk, video=SimpleUploadedFile("how.webm", b"0123456789"))
    study = Study.objects.get()
    url = reverse("evaluation:video", args=[study.key])
    part = moderator_client.get(url, headers={"Range": "bytes=2-4"})
    assert (part.status_code, part.content, part["Content-Type"]) == (206, b"234", "video/webm")
    assert moderator_client.get(url, headers={"Range": "bytes=10-"}).status_code == 416
    assert (
        url in moderator_client.get(reverse("admin:evaluation_study_change", args=[study.pk])).text
    )


def test_only_the_starter_study_goes_with_its_run(make_run, judge_all):
    run = make_run()
    judge_all(create_study(title="Starter", run=run, is_starter=True, state="open"))
    kept = create_study(title="Mine", run=run)
    run.corpus.delete()
    assert list(Study.objects.all()) == [kept]
    assert (kept.items.count(), Judgement.objects.count()) == (4, 0)


def test_a_judged_study_can_be_deleted_in_admin(moderator_client, make_study, judge_all):
    study = make_study()
    judge_all(study)
    url = reverse("admin:evaluation_study_delete", args=[study.pk])
    assert "Judgements: 4" in moderator_client.get(url).text
    moderator_client.post(url, {"post": "yes"})
    assert not Study.objects.exists()


def test_a_known_type_or_root_is_not_guessed_at():
    assert candidate("kiteb", ["kotba"], "concatenative").type == "concatenative"
    assert candidate("kiteb", ["kitebx"], root="k-t-b").type == "root-based"


def test_the_guessed_type_mostly_agrees_with_attards_families(shared_data):
    gold = read_families(shared_data / "gold" / "attard-families.tsv")
    right = [
        (guess_type(words) == "concatenative") == (gold.types[words[0]] == "stem")
        for words in gold.members.values()
    ]
    assert sum(right) / len(right) > 0.85


@pytest.mark.parametrize("model", ["study", "item", "annotator"])
def test_no_parameter_breaks_an_admin_list(moderator_client, make_study, judge_all, model):
    judge_all(make_study(1))
    url = reverse(f"admin:evaluation_{model}_changelist")
    assert (
        moderator_client.get(url, {"flagged": "yes"} if model == "annotator" else {}).status_code
        == 200
    )
    for name in ("q", "type__exact", "state__exact", "study__id__exact", "p"):
        for value in ("\0", "9" * 30):
            assert moderator_client.get(url, {name: value}).status_code < 500


def test_annotators_are_excluded_and_listed_for_payment(moderator_client, make_study, judge_all):
    person = judge_all(make_study(1))
    person.study.annotators.update(participant_id="=1+1")
    url = reverse("admin:evaluation_annotator_changelist")
    chosen = {"_selected_action": [person.pk]}
    listed = moderator_client.post(url, chosen | {"action": "download_participants"})
    assert "A1,'=1+1,1,1," in listed.text
    moderator_client.post(url, chosen | {"action": "exclude_annotators"})
    assert person.study.items.get().judged == 0
    moderator_client.post(reverse("admin:evaluation_annotator_change", args=[person.pk]))
    assert person.study.items.get().judged == 1
