"""Make studies for tests and benchmarks, and run a simulated crowd through one.

Models are imported late, so that a benchmark can drive a site without setting Django up itself.
"""

import random
import secrets
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from threading import Barrier

from tests.support.annotator import Choice, SimulatedAnnotator
from tests.support.replay import marks_of


def simulated_study(crowd, **fields):
    """Open a study of a simulated crowd's families."""
    from evaluation.candidates import Candidate
    from evaluation.studies import create_study, open_study

    tests = [
        Candidate(t.headword, tuple(set(t.words) - t.wrong), t.type, planted=tuple(t.wrong))
        for t in crowd.tests
    ]
    study = create_study(
        title="A simulated study",
        families=[Candidate(f.headword, tuple(f.words), f.type) for f in crowd.families],
        size=len(crowd.families),
        tests=tests,
        seed=crowd.seed,
        **{"judgements_per_minute": 10_000, **fields},
    )
    open_study(study)
    return study


def fill_study(crowd):
    """Write a finished study straight to the database, with the paper's 6.16 judgements each."""
    from evaluation.models import Annotator, Judgement

    study, chance = simulated_study(crowd, judgements_wanted=6), random.Random(crowd.seed)
    annotators = Annotator.objects.bulk_create(
        Annotator(study=study, number=person.number + 1) for person in crowd.people
    )
    judgements = []
    for item in study.items.all():
        judges = int(0.8 * len(crowd.people)) if item.is_test else 6 + (chance.random() < 0.16)
        for person in chance.sample(crowd.people, judges):
            choice = crowd.choice(person, item.headword)
            given = {"marks": marks_of(item.words, choice), "rating": choice.verdict}
            given |= {"outcome": "judged", "ticket": 0, "seconds": choice.seconds}
            judgements.append(Judgement(item=item, annotator=annotators[person.number], **given))
    chance.shuffle(judgements)
    study.revision = len(Judgement.objects.bulk_create(judgements, batch_size=2000))
    study.save()
    return study


def moderator_session():
    from django.test import Client

    from accounts.models import User
    from accounts.roles import Role

    client = Client()
    email = f"{secrets.token_hex(4)}@example.org"
    client.force_login(User.objects.create_user(email, role=Role.MODERATOR))
    return client.cookies["sessionid"].value


def removed_by_consensus(study):
    from evaluation.results import Results

    results = Results(study)
    return {
        results.headwords[place]: [
            word for word, belief in zip(words, results.beliefs(place), strict=True) if belief < 0.5
        ]
        for place, words in enumerate(results.words)
    }


def run_crowd(crowd, url):
    """Let people take turns until nobody is given a family. Return (person, Shown, Choice)."""

    def choose(person, shown):
        return crowd.choice(person, shown.headword)

    browsers = {}
    for person in crowd.turns():
        if person not in browsers:
            browsers[person] = SimulatedAnnotator(url, partial(choose, person)).join(practise=True)
        browsers[person].judge()
        is_over = len(browsers) == len(crowd.people) and not any(b.hand for b in browsers.values())
        # An adaptive study may have reopened a family since people finished.
        if is_over and not any(browser.reload().hand for browser in browsers.values()):
            break
    return [
        (p.number, *answer) for p, browser in browsers.items() for answer in browser.acknowledged
    ]


def rush(url, people):
    """Have everyone submit at once, each form twice. Return (headword, person) as acknowledged.

    A person's number is sent as their time taken, so that each saved judgement can be traced.
    """
    together = Barrier(people, timeout=300)

    def take_part(number):
        annotator = SimulatedAnnotator(url).join()
        together.wait()
        while annotator.hand:
            shown, choice = annotator.hand[0], Choice(seconds=number)
            with ThreadPoolExecutor(1) as double_click:
                second = double_click.submit(annotator.send, shown, choice)
                annotator.judge(choice)
                second.result()
        return [(shown.headword, number) for shown, _ in annotator.acknowledged]

    with ThreadPoolExecutor(people) as pool:
        return [answer for answers in pool.map(take_part, range(people)) for answer in answers]
