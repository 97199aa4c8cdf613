import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from lexicon.database import refresh_stale_statistics
from lexicon.models import Word
from tests.support.site import wait_for


def ask(sql):
    with connection.cursor() as cursor:
        cursor.execute(sql)
        return cursor.fetchone()[0]


@pytest.mark.django_db(transaction=True)
def test_a_table_that_has_grown_is_analysed_unless_autovacuum_will_do_it():
    if connection.vendor != "postgresql":
        with CaptureQueriesContext(connection) as queries:
            refresh_stale_statistics()
        assert not queries
        return
    counters = "FROM pg_stat_user_tables WHERE relname = 'lexicon_word'"
    before = ask(f"SELECT analyze_count {counters}")
    Word.objects.bulk_create(Word(text=f"kelma{number}") for number in range(5000))
    wait_for(lambda: ask(f"SELECT n_mod_since_analyze >= 5000 OR autoanalyze_count > 0 {counters}"))

    refresh_stale_statistics()

    is_left_to_us = ask("SHOW autovacuum") == "off"
    assert ask(f"SELECT analyze_count {counters}") == before + is_left_to_us
