"""Simulated studies of the paper's size, through the pages of a real site.

    python -m benchmarks.study [--seeds N] [--families N] [--people N] [--at-once N]

It uses PostgreSQL and Redis when DATABASE_URL and REDIS_URL are set.
"""

import argparse
import json
import tempfile
import time

import numpy as np
import requests

from tests.support.crowd import Crowd
from tests.support.independent import expected_column, reported_column
from tests.support.site import Site
from tests.support.studies import run_crowd, rush

_OPEN = """
from tests.support.crowd import Crowd
from tests.support.studies import simulated_study
print(simulated_study(Crowd(*{crowd}), **{fields}).key)
"""
_READ = """
import json
from evaluation.models import Judgement, Study
from tests.support.studies import moderator_session, removed_by_consensus
study = Study.objects.get(key="{key}")
rows = Judgement.objects.filter(item__study=study).values_list("item__headword", "seconds")
print(json.dumps([removed_by_consensus(study), list(rows), moderator_session()]))
"""


def open_study(site: Site, crowd: tuple[int, ...], **fields: object) -> tuple[str, str]:
    key = site.python(_OPEN.format(crowd=crowd, fields=fields))
    return key, f"{site.url}/studies/{key}/"


def simulate(site: Site, sizes: tuple[int, ...], *, adaptive: bool) -> tuple[int, int]:
    """Return the consensus's wrong decisions, and the judgements that it took."""
    crowd = Crowd(*sizes)
    key, url = open_study(site, sizes, judgements_wanted=6, is_adaptive=adaptive)
    started = time.monotonic()
    answers = run_crowd(crowd, url)
    seconds = time.monotonic() - started
    removed, _, session = json.loads(site.python(_READ.format(key=key)))
    page = requests.get(f"{url}report/", cookies={"sessionid": session}, timeout=60).text
    tests = {family.headword for family in crowd.tests}
    real = [answer for answer in answers if answer[1].headword not in tests]
    types = {family.headword: family.type for family in crowd.families}
    is_equal = reported_column(page, "Crowd") == expected_column(real, types)
    errors = crowd.wrong_decisions(removed)
    print(
        f"seed {crowd.seed}, {'adaptive' if adaptive else 'six each'}: {len(real)} judgements and "
        f"{len(answers) - len(real)} on test families in {seconds:.0f} s; {errors} errors; "
        f"the report equals an independent computation: {is_equal} (target: True)"
    )
    return errors, len(real)


def submit_at_once(site: Site, people: int) -> None:
    key, url = open_study(site, (0, people, people, 0), judgements_wanted=3)
    sent = rush(url, people)
    _, saved, _ = json.loads(site.python(_READ.format(key=key)))
    distinct = set(map(tuple, saved))
    print(
        f"{people} annotators at once, each sending every form twice: {len(sent)} acknowledged, "
        f"{len(set(sent) - distinct)} lost, {len(saved) - len(distinct)} duplicated (target: 0, 0)"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=1)
    parser.add_argument("--families", type=int, default=300)
    parser.add_argument("--people", type=int, default=151)
    parser.add_argument("--at-once", type=int, default=100)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, Site(folder) as site:
        site.serve("--no-starter")
        print("PostgreSQL" if site.postgres else "SQLite")
        totals = np.zeros((2, 2))
        for seed in range(options.seeds):
            sizes = seed, options.families, options.people
            totals += [simulate(site, sizes, adaptive=adaptive) for adaptive in (False, True)]
        if options.seeds:
            print(f"adaptive: {totals[1, 1] / totals[0, 1]:.1%} of the judgements (target: 60%)")
        if options.at_once:
            submit_at_once(site, options.at_once)


if __name__ == "__main__":
    main()
