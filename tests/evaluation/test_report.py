import csv
import io
import json
import zipfile

import pytest
from django.core.management import call_command
from django.urls import reverse
from lxml import etree

from evaluation.assignment import deal
from evaluation.results import Results
from evaluation.sampling import read_tests
from evaluation.statistics.figures import figures
from evaluation.statistics.judgement_file import read_judgements
from evaluation.studies import create_study
from lexicon.amendments import accept
from lexicon.files import named_file
from lexicon.models import Amendment, Cluster, KnownFamily

WRONG = ["ferħan", "infern", "baħar"]


@pytest.fixture
def fetch(moderator_client):
    def get(study, name, *args, **query):
        return moderator_client.get(reverse(f"evaluation:{name}", args=[study.key, *args]), query)

    return get


@pytest.fixture
def judged(make_study, judge_all):
    study = make_study(tests=read_tests("kiser, miksur, *baħar"))
    judge_all(study, outcome="skipped")
    judge_all(study, remove=WRONG, rating=2, added=["=ġdida"], unknown=["ħruġ", "żeffien"])
    judge_all(study, remove=WRONG, rating=3)
    judge_all(study, remove=[*WRONG, "żeffien", "jiżfen"], rating=3, unknown=["maħruġ"])
    return study


@pytest.fixture
def propose(moderator_client, run_jobs):
    def run(study):
        job = moderator_client.post(reverse("evaluation:propose", args=[study.key]))
        run_jobs()
        return moderator_client.get(job.url)

    return run


@pytest.mark.parametrize("people", [0, 1, 2])
def test_every_page_opens_when_there_is_little_to_report(
    fetch, make_study, judge_all, newcomer, people
):
    study = make_study(2)
    for _ in range(people):
        judge_all(study)
    newcomer(study)
    for page in (["report"], ["families"], ["annotators"], ["family", 1], ["annotator", 1]):
        reply = fetch(study, *page, page="9" * 30, q="\0")
        assert reply.status_code == 200
        assert "nan" not in reply.text.lower().replace("<", " ").replace(">", " ").split()
    for download in ("judgements", "gold", "everything"):
        assert fetch(study, download).status_code == 200
    assert fetch(study, "family", 10**30).status_code == 404


def test_the_report_is_fetched_again_only_after_a_change(fetch, make_study, judge_all):
    study = make_study(1)
    revision = fetch(study, "report").context["study"].revision
    assert fetch(study, "report", unless=revision).status_code == 204
    judge_all(study)
    assert fetch(study, "report", unless=revision).context["judgements"] == 1


def test_the_report_takes_the_same_few_queries_at_any_size(
    fetch, judged, django_assert_max_num_queries
):
    for page in ("report", "families", "annotators"):
        with django_assert_max_num_queries(12):
            fetch(judged, page)


def test_a_family_shows_who_kept_what_and_the_outlier(fetch, judged):
    context = fetch(judged, "family", 4).context
    assert [(row.word, row.marks) for row in context["words"]] == [
        ("jiżfen", ["1", "1", "0"]),
        ("żeffien", ["?", "1", "0"]),
    ]
    assert context["outliers"] == {judged.annotators.get(number=4).pk}
    assert [row.headword for row in fetch(judged, "families", q="hrug").context["rows"]] == [
        "ħareġ"
    ]


def test_the_download_is_anonymous_and_gives_the_same_figures(fetch, judged):
    judged.annotators.filter(number=2).update(participant_id="secret")
    content = fetch(judged, "judgements").getvalue()
    assert content.startswith(b"\xef\xbb\xbfannotator,cluster,word,kept,rating,group,type,added")
    assert b"secret" not in content
    assert "'=ġdida" in content.decode()
    assert figures(read_judgements(named_file("j.csv", content))) == figures(
        Results(judged).judgements
    )


def test_experts_stand_beside_the_crowd_on_the_page_and_in_the_download(
    fetch, judged, make_study, moderator, judge_all
):
    judged.counterpart = make_study(2, experts=[moderator])
    judged.save()
    judge_all(judged.counterpart, moderator, rating=5)
    ratings = next(t for t, _ in fetch(judged, "report").context["sections"] if t.name == "ratings")
    assert ratings.columns == ["Experts", "Crowd", "Test families"]
    assert [cell.value for cell in ratings.rows[4][1]] == [2, 0, 0]
    found = figures(read_judgements(named_file("j.csv", fetch(judged, "judgements").getvalue())))
    assert found["groups"]["expert"]["ratings"] == [0, 0, 0, 0, 2]


def test_tables_download_as_csv_and_latex_and_charts_as_svg(fetch, judged):
    archive = zipfile.ZipFile(io.BytesIO(fetch(judged, "everything").getvalue()))
    assert archive.read("ratings.tex") == fetch(judged, "figure", "ratings", "tex").getvalue()
    rows = list(csv.reader(archive.read("ratings.csv").decode("utf-8-sig").splitlines()))
    assert rows[0] == ["Rating", "Crowd", "Crowd (%)", "Test families", "Test families (%)"]
    assert rows[2][:2] == ["good", "4"]
    assert "good: 33.3%" in "".join(etree.fromstring(archive.read("ratings.svg")).itertext())
    assert fetch(judged, "figure", "ratings", "exe").status_code == 404


def test_two_runs_are_mixed_blind_and_the_cleaner_one_wins(fetch, make_run, newcomer, answer):
    shared = {"dar": ["djar"]}
    dirty = {f"a{number}": [f"b{number}", "junk"] for number in range(6)} | shared
    clean = {f"c{number}": [f"d{number}"] for number in range(6)} | shared
    study = create_study(
        title="Both", run=make_run(dirty), rival_run=make_run(clean), state="open", seed=1
    )
    arms = list(study.items.order_by("number").values_list("arm", flat=True))
    assert (len(arms), arms.count("both")) == (13, 1)
    assert sorted(arms) != arms
    person = newcomer(study)
    while deal(person):
        answer(person, remove=["junk"])
    page = fetch(study, "report")
    assert "The second run is better" in page.text
    assert page.context["comparison"].first.share_removed.value == pytest.approx(3 / 7)


def test_settled_families_become_amendments_known_families_and_gold(
    fetch, judged, propose, moderator, moderator_client, tmp_path, capfd
):
    done = propose(judged)
    assert "Proposed: 3" in done.text
    assert "fetaħ" in moderator_client.get(done.context["job"].result["url"]).text
    amendment = Amendment.objects.get(subject="fetaħ")
    assert amendment.crowd_votes["ferħan"] == {"kept": 0, "removed": 3, "unsure": 0}
    accept(amendment.pk, moderator=moderator)
    family = {"fetaħ", "ftuħ", "jiftaħ", "miftuħ"}
    assert {word.text for word in Cluster.objects.get().members.all()} == family
    assert "Proposed: 0" in propose(judged).text
    assert KnownFamily.objects.count() == 3
    assert family in [set(known.words) for known in KnownFamily.objects.all()]

    (tmp_path / "gold.tsv").write_bytes(fetch(judged, "gold").getvalue())
    (tmp_path / "run.tsv").write_text("cluster\tword\n1\tfetaħ\n1\tftuħ\n2\tinforma\n2\tmiftuħ\n")
    call_command("score", str(tmp_path / "run.tsv"), "--gold", str(tmp_path / "gold.tsv"), "--json")
    assert json.loads(capfd.readouterr().out)["wrong_words"] == 1


def test_a_disputed_family_waits_for_a_moderator_to_propose_it(moderator_client, judged):
    assert Results(judged).statuses[3] == "disputed"
    moderator_client.post(reverse("evaluation:propose_family", args=[judged.key, 4]))
    assert Amendment.objects.get().crowd_votes["jiżfen"] == {"kept": 2, "removed": 1, "unsure": 0}
    assert not KnownFamily.objects.exists()


def test_a_word_that_most_add_joins_and_one_that_nobody_knows_blocks(
    make_study, judge_all, propose
):
    study = make_study(2, judgements_wanted=2)
    for added in (["fetħa", "ftit"], ["fetħa"]):
        judge_all(study, added=added, remove=WRONG, unknown=["informat"])
    propose(study)
    assert KnownFamily.objects.get().words == ["fetaħ", "ftuħ", "jiftaħ", "miftuħ", "fetħa"]


def test_two_versions_of_a_family_are_one_known_family(make_study, judge_all, propose):
    study = make_study({"dar": ["djar", "darek"], "djar": ["dar", "dwejra"]}, judgements_wanted=1)
    judge_all(study)
    propose(study)
    assert set(KnownFamily.objects.get().words) == {"dar", "djar", "darek", "dwejra"}


def test_the_starter_study_never_makes_known_families(make_study, judge_all, propose):
    study = make_study(1, judgements_wanted=1, is_starter=True)
    judge_all(study)
    propose(study)
    assert (Amendment.objects.count(), KnownFamily.objects.count()) == (1, 0)
