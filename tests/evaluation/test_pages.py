import pytest
from django.test import Client
from django.urls import reverse
from django.utils import translation

from accounts import personal_data
from accounts.roles import Role
from evaluation.models import Annotator, Judgement
from evaluation.sampling import read_tests
from tests.support.annotator import families_in

JSON = {"Accept": "application/json"}


def url(study, name):
    return reverse(f"evaluation:{name}", args=[study.key])


def start(client, study, query=""):
    client.post(study.get_absolute_url() + query)
    return families_in(client.get(url(study, "judge")).text)


def test_the_whole_visit_works_with_no_script_and_no_account(client, make_study):
    study = make_study(1)
    assert study.get_absolute_url() in client.get(reverse("evaluation:studies")).text
    assert client.get(url(study, "judge")).url == study.get_absolute_url()
    assert client.post(study.get_absolute_url()).url == url(study, "practice")
    feedback = client.post(url(study, "practice"), {"ticket": 0, "verdict": 2, "removed": [1, 3]})
    assert "4 of 6 correct" in feedback.text
    page = client.get(url(study, "judge"))
    form = {
        "ticket": families_in(page.text)[0].ticket,
        "shown_at": float(page.context["shown_at"]) - 100,
        **{"verdict": 2, "removed": [0], "unknown": [2], "added": "fetħa,  ta’ 12"},
    }
    assert "Thank you!" in client.post(url(study, "answer"), form, follow=True).text
    judgement = Judgement.objects.get()
    assert (judgement.marks, judgement.rating, judgement.added) == ("01?1", 2, ["fetħa", "ta'"])
    assert 99 < judgement.seconds < 200


@pytest.mark.parametrize(
    "fault",
    [
        *({"verdict": verdict} for verdict in ("", "6", "judged")),
        *({"removed": place} for place in ("4", "-1", "9" * 5000, "\0", "²")),
        *({"ticket": ticket} for ticket in ("", "9" * 30, "0")),
        *({"seconds": seconds} for seconds in ("nan", "-1", "1e999")),
        *({"added": added} for added in ("a\0", "a" * 900)),
    ],
    ids=lambda fault: ascii(fault)[:24],
)
def test_a_bad_answer_is_refused_and_saves_nothing(client, make_study, fault):
    study = make_study(1)
    form = {"ticket": start(client, study)[0].ticket, "verdict": 1, **fault}
    reply = client.post(url(study, "answer"), form, headers=JSON)
    assert reply.status_code == 400
    assert reply.json()["error"]
    assert not Judgement.objects.exists()


def test_the_rate_is_limited(client, make_study):
    study = make_study(judgements_per_minute=1)
    forms = [{"ticket": shown.ticket, "verdict": 1} for shown in start(client, study)]
    replies = [client.post(url(study, "answer"), form, headers=JSON) for form in forms]
    assert [reply.status_code for reply in replies] == [200, 429]


def test_the_page_gives_away_neither_tests_nor_runs_and_words_stay_text(client, make_study):
    study = make_study({"a<b>": ["c&d", "<i>"]}, tests=read_tests("kiser, ksur, *baħar"))
    real, test = start(client, study)
    assert (real.headword, sorted(real.words)) == ("a<b>", ["<i>", "c&d"])
    assert test.words == ["baħar", "ksur"]
    assert "test" not in client.get(url(study, "judge")).text.partition('id="deck"')[2].split()


def test_a_paid_participant_gets_the_code_on_finishing_and_resumes_by_their_link(make_study):
    study = make_study(
        participant_parameter="PID", completion_code="C0DE42", families_per_annotator=2
    )
    assert Client().post(study.get_absolute_url() + "?PID={{%PID%}}").status_code == 400
    assert study.get_absolute_url() not in Client().get(reverse("evaluation:studies")).text
    for expected in (False, True):
        device = Client()
        form = {"ticket": start(device, study, "?PID=p%007")[0].ticket, "verdict": 1}
        assert ("C0DE42" in device.post(url(study, "answer"), form, follow=True).text) is expected
    assert Annotator.objects.values_list("participant_id", "judged").get() == ("p7", 2)


def test_a_crowd_annotator_goes_on_after_their_login_expires(client, contributor, make_study):
    study = make_study()
    client.force_login(contributor)
    form = {"ticket": start(client, study)[0].ticket, "verdict": 1}
    del client.cookies["sessionid"]
    assert client.post(url(study, "answer"), form, headers=JSON).status_code == 200
    assert Judgement.objects.get().annotator.user == contributor


def test_another_account_on_the_same_computer_is_another_annotator(client, make_user, make_study):
    study = make_study()
    for user in (make_user(), make_user()):
        client.force_login(user)
        start(client, study)
    assert study.annotators.count() == 2


def test_only_the_invited_enter_an_expert_study(client, make_user, make_study):
    expert = make_user(Role.EXPERT)
    study = make_study(experts=[expert])
    assert "login" in client.get(study.get_absolute_url()).url
    client.force_login(make_user(Role.EXPERT))
    assert client.post(study.get_absolute_url()).status_code == 400
    client.force_login(expert)
    assert study.get_absolute_url() in client.get(reverse("evaluation:studies")).text
    assert start(client, study)


def test_instructions_follow_the_language_and_fall_back_on_the_other(client, make_study):
    study = make_study(instructions="Read well", instructions_mt="Aqra sew", consent="Agree?")
    assert "Read well" in client.get(study.get_absolute_url()).text
    with translation.override("mt"):
        assert (study.local_instructions, study.local_consent) == ("Aqra sew", "Agree?")


def test_judgements_outlive_an_account_anonymously(
    moderator_client, contributor, make_study, judge_all
):
    study = make_study(1)
    judge_all(study, contributor)
    assert personal_data.collect(contributor)["judgements"][0]["headword"] == "fetaħ"
    contributor.delete()
    assert Judgement.objects.get().annotator.user is None
    assert moderator_client.get(url(study, "report")).context["judgements"] == 1
