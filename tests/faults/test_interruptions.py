"""An import, a bulk accept or a restore that is cut short leaves the data as it was."""

import signal
import subprocess
from contextlib import suppress

import pytest

from lexicon.jobs.reserve import RESERVE_BYTES
from tests.faults.jobs import FILL, ending_of, kill_worker_of
from tests.support.archives import contents
from tests.support.site import Site, wait_for
from tests.support.tokens import made_up_word

pytestmark = pytest.mark.slow

VISIBLE = """
from dictionary.models import Entry, Form
from lexicon.models import Amendment, Cluster, Word
print([model.objects.count() for model in (Entry, Form, Word, Cluster)])
print(Amendment.objects.filter(status="accepted").count())
"""
PROPOSE = """
from lexicon.amendments import propose_families
from tests.support.tokens import made_up_word
words = map(made_up_word, range(2000))
propose_families({"headword": w, "words": [w + end for end in ("", "t", "u", "na")]} for w in words)
"""
ACCEPT_ALL = """
from lexicon.amendments.bulk_deciding import decide_in_bulk
from lexicon.models import Amendment
ids = Amendment.objects.filter(kind="cluster", status="pending").values_list("pk", flat=True)
print(decide_in_bulk("accepted", "cluster", ids, moderator=None).pk)
"""


def large_dictionary(folder):
    rows = (f"{word},a test word,{word}t|{word}u\n" for word in map(made_up_word, range(15_000)))
    (folder / "large.csv").write_text("headword,gloss,forms\n" + "".join(rows))
    return folder / "large.csv"


def has_staged(site, table):
    hidden = "SELECT id FROM lexicon_batch WHERE published_at IS NULL"
    return site.query(f"SELECT 1 FROM {table} WHERE batch_id IN ({hidden}) LIMIT 1")


def is_restoring(site):
    if site.postgres:
        return site.query("SELECT 1 FROM pg_stat_activity WHERE query LIKE 'COPY %'")
    log = site.data / "nisel.sqlite3-wal"
    return log.exists() and log.stat().st_size > 2**20


@pytest.fixture(scope="module")
def large_backup(tmp_path_factory):
    with Site(tmp_path_factory.mktemp("large"), DATABASE_URL="", REDIS_URL="") as site:
        site.run("import_dictionary", large_dictionary(site.folder))
        site.run("backup", site.folder / "large.zip")
    return site.folder / "large.zip"


@pytest.fixture
def on_small_disk(on_sqlite):
    on_sqlite.data.mkdir()
    mount = ["mount", "-t", "tmpfs", "-o", "size=24m", "tmpfs", on_sqlite.data]
    if subprocess.run(mount, capture_output=True).returncode:
        pytest.skip("this user may not mount a small disk")
    yield on_sqlite
    on_sqlite.stop()
    subprocess.run(["umount", "--lazy", on_sqlite.data], check=True)


def fill_disk(folder, *, leaving):
    with (folder / "ballast").open("ab", buffering=0) as ballast:
        with suppress(OSError):
            while ballast.write(bytes(2**20)):
                pass
        ballast.truncate(ballast.tell() - leaving)


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL], ids=["ctrl-c", "killed"])
def test_an_interrupted_import_shows_nothing_and_can_be_repeated(site, stop):
    site.python(FILL)
    before, source = site.python(VISIBLE), large_dictionary(site.folder)
    importing = site.start("import_dictionary", source)
    wait_for(lambda: has_staged(site, "dictionary_entry"))
    importing.send_signal(stop)
    assert importing.wait(60) != 0
    assert ("Interrupted" in site.log.read_text()) == (stop == signal.SIGINT)
    assert site.python(VISIBLE) == before
    site.run("import_dictionary", source)
    assert site.query("SELECT count(*) FROM dictionary_entry") == [(15_002,)]


def test_a_killed_bulk_accept_shows_nothing_until_it_is_done_again(site):
    site.python(PROPOSE)
    before, job = site.python(VISIBLE), int(site.python(ACCEPT_ALL))
    supervisor = site.start("worker")
    wait_for(lambda: has_staged(site, "lexicon_cluster"))
    kill_worker_of(site, job, attempt=1)
    supervisor.kill()
    assert site.python(VISIBLE) == before
    site.start("worker")
    assert ending_of(site, job) == ("done", 2, "")
    assert site.python(VISIBLE).splitlines() == ["[0, 0, 8000, 2000]", "2000"]


def test_a_killed_restore_changes_nothing(site, large_backup):
    site.python(FILL)
    before = contents(site)
    restoring = site.start("restore", large_backup, "--replace")
    wait_for(lambda: is_restoring(site))
    restoring.kill()
    assert restoring.wait() == -signal.SIGKILL
    assert contents(site) == before


def test_a_full_disk_is_named_and_changes_nothing(on_small_disk, large_backup):
    site = on_small_disk
    site.python(FILL + PROPOSE)
    before = site.python(VISIBLE)
    site.start("worker")
    reserve = site.data / "reserve"
    wait_for(lambda: reserve.exists() and reserve.stat().st_size == RESERVE_BYTES)
    fill_disk(site.data, leaving=2**19)
    state, _, reason = ending_of(site, int(site.python(ACCEPT_ALL)))
    assert (state, reason[:16]) == ("failed", "The disk is full")
    site.stop()
    assert site.python(VISIBLE) == before

    fill_disk(site.data, leaving=2**19)
    source = large_dictionary(site.folder)
    for command in [("restore", large_backup, "--replace"), ("import_dictionary", source)]:
        refusal = site.run(*command, check=False)
        assert refusal.returncode == 1
        assert "disk is full" in refusal.stderr.splitlines()[-1]
        assert "Traceback" not in refusal.stderr
        assert site.python(VISIBLE) == before
