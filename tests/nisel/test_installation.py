"""Nisel installed outside the checkout. Its dependencies are borrowed from this environment."""

import subprocess
import sys
import urllib.request

import pytest

from tests.support.site import CHECKOUT, Site

pytestmark = pytest.mark.slow


def pip(*arguments):
    command = [sys.executable, "-m", "pip", *map(str, arguments), "--quiet", "--no-deps"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def wheel(folder):
    pip("wheel", CHECKOUT, "--wheel-dir", folder)
    return next(folder.glob("nisel-*.whl"))


def git_url(folder):
    if not (CHECKOUT / ".git").exists():
        pytest.skip("this is not a git checkout")
    return f"git+{CHECKOUT.as_uri()}"


def fetch(url, **headers):
    with urllib.request.urlopen(urllib.request.Request(url, headers=headers)) as response:
        return response.read().decode()


@pytest.mark.parametrize("source", [wheel, git_url])
def test_an_installed_copy_serves_and_clusters(source, tmp_path, monkeypatch):
    installed = tmp_path / "installed"
    pip("install", source(tmp_path), "--target", installed)
    monkeypatch.chdir(tmp_path)
    with Site(tmp_path / "site", PYTHONPATH=str(installed)) as site:
        url = site.serve()
        assert site.python("import nisel; print(nisel.__file__)").startswith(str(installed))
        assert "ktieb" in fetch(f"{url}/?q=kotba")
        assert "Dizzjunarju" in fetch(url, **{"Accept-Language": "mt"})
        assert "--accent" in fetch(f"{url}/static/nisel/site.css")

        sample = installed / "nisel" / "starter" / "sample.txt"
        script = [sys.executable, installed / "bin" / "nisel"]
        command = [*script, "cluster", sample, "--min-count", "1", "--output", "families.tsv"]
        subprocess.run(command, env=site.environment, check=True)
        assert "\tkiteb\tjikteb\t" in (tmp_path / "families.tsv").read_text()
