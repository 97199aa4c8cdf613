import pytest

from tests.faults.jobs import FILL
from tests.support.annotator import SimulatedAnnotator
from tests.support.archives import contents
from tests.support.site import wait_for

pytestmark = pytest.mark.slow


def test_a_site_moves_to_postgresql_and_back_unchanged(on_sqlite, on_postgres):
    study = on_sqlite.python(FILL)
    SimulatedAnnotator(on_sqlite.serve() + study).join().judge()
    on_sqlite.stop()
    before = contents(on_sqlite)
    on_postgres.run("restore", on_sqlite.folder / "copy.zip")
    assert contents(on_postgres) == before
    on_sqlite.run("restore", on_postgres.folder / "copy.zip", "--replace")
    assert contents(on_sqlite) == before


def test_a_backup_of_a_busy_site_is_of_one_moment(site):
    """Each step commits a user and a word together, so a consistent copy has as many of each."""
    site.python("pass")
    writing = """
import itertools
from django.db import transaction
from accounts.models import User
from lexicon.models import Word
for number in itertools.count():
    with transaction.atomic():
        User.objects.create_user(f"{number}@example.org")
        Word.objects.create(text=f"kelma{number}")
"""
    site.start("shell", "--command", writing)
    wait_for(lambda: site.query("SELECT 1 FROM lexicon_word"))
    copy = contents(site)
    words = len(copy["tables/lexicon.word.jsonl"])
    assert len(copy["tables/accounts.user.jsonl"]) == words
    assert site.query("SELECT count(*) FROM lexicon_word") > [(words,)]
