import json
from pathlib import Path
from zipfile import ZipFile

import pytest
import requests

from tests.support.archives import contents, members
from tests.support.site import Site

# One archive for each released version. None is ever remade or removed.
RELEASED = sorted((Path(__file__).parent / "backups").glob("*.zip"))
FIRST = Path(__file__).parent / "backups" / "1.0.0.zip"

CHECK_RESTORED = """
from accounts.models import User
from lexicon.amendments import accept
from lexicon.models import Amendment

keeper = User.objects.get(email="keeper@example.org")
assert keeper.check_password("a test password") and keeper.has_perm("lexicon.change_word")
accept(Amendment.objects.get(status="pending").pk, moderator=keeper)
"""


@pytest.fixture(scope="module")
def restored(tmp_path_factory):
    with Site(tmp_path_factory.mktemp("restored")) as site:
        site.run("restore", FIRST)
        site.before = contents(site)
        yield site


def rewritten(folder, change):
    with ZipFile(FIRST) as old, ZipFile(folder / "changed.zip", "w") as new:
        for name in old.namelist():
            new.writestr(name, change(name, old.read(name)))
    return folder / "changed.zip"


def with_manifest(folder, **values):
    def change(name, content):
        return json.dumps(json.loads(content) | values) if name == "manifest.json" else content

    return rewritten(folder, change)


@pytest.mark.parametrize("archive", RELEASED, ids=lambda path: path.stem)
def test_a_backup_from_every_released_version_opens_whole(site, archive):
    site.run("restore", archive)
    after = contents(site)
    for name, saved in members(archive).items():
        assert len(after[name]) >= len(saved), name
    site.python(CHECK_RESTORED)
    url = site.serve()
    for query, lemma in [("kotba", "ktieb"), ("bread", "ħobż"), ("zarbun", "żarbun")]:
        found = requests.get(f"{url}/api/v1/search/", {"q": query}).json()
        assert found["results"][0]["lemma"] == lemma


def test_a_backup_is_private_and_restores_to_the_same_rows_and_files(restored):
    copy = restored.folder / "copy.zip"
    assert copy.stat().st_mode & 0o077 == 0
    changed = next((restored.data / "files" / "corpora").iterdir())
    changed.write_text("other text")
    (changed.parent / "stray.txt").write_text("stray")
    restored.run("restore", copy, "--replace")
    assert contents(restored, "again.zip") == restored.before


def test_a_refused_restore_says_why_and_changes_nothing(restored, tmp_path):
    def refusal(archive, *flags):
        done = restored.run("restore", archive, *flags, check=False)
        assert done.returncode == 1
        [line] = done.stderr.splitlines()
        return line

    def lose_words(name, content):
        if name == "tables/lexicon.word.jsonl":
            return content.splitlines(keepends=True)[0]
        return content

    assert "--replace" in refusal(FIRST)
    assert "not a Nisel backup" in refusal(__file__, "--replace")
    assert "newer Nisel" in refusal(with_manifest(tmp_path, version=99), "--replace")
    outside = with_manifest(tmp_path, sha256={"../secret-key": ""})
    assert "outside the site" in refusal(outside, "--replace")
    assert "lexicon.word has 0 rows" in refusal(rewritten(tmp_path, lose_words), "--replace")
    assert contents(restored, "again.zip") == restored.before
