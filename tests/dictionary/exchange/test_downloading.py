"""Every address here is that of a server which the test starts itself."""

import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from dictionary.importing import downloading, import_dictionary
from dictionary.models import DictionaryImport, Entry
from lexicon.errors import InputError
from lexicon.files import limits
from tests.dictionary.exchange.samples import WIKTIONARY

pytestmark = pytest.mark.django_db

REDIRECTS = {"/moved": "/my%20file.tsv", "/loop": "/loop", "/local": "file:///absent.tsv"}


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        if self.path == "/silent":
            self.server.finished.wait()
            return
        body = WIKTIONARY.encode()
        self.send_response(
            302 if self.path in REDIRECTS else 404 if self.path == "/absent" else 200
        )
        self.send_header("Location", REDIRECTS.get(self.path, ""))
        self.send_header("Content-Length", len(body) + (self.path == "/short"))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *arguments):
        pass


@pytest.fixture
def server():
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.asked, server.finished = [], threading.Event()
        server.url = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.finished.set()
        server.shutdown()


@pytest.mark.parametrize("path", ["/my file.tsv", "/moved"])
def test_a_file_is_imported_from_its_address(server, path):
    import_dictionary(server.url + path)
    assert Entry.objects.count() == 4
    assert server.asked[-1] == "/my%20file.tsv"


@pytest.mark.parametrize(
    ("path", "limit", "message"),
    [
        ("/absent", None, "answered 404"),
        ("/short", None, "cut short"),
        ("/loop", None, "redirects more than 5"),
        ("/local", None, "only http and https"),
        ("/silent", (downloading, "SILENCE_SECONDS", 0.05), "timed out"),
        ("/file", (downloading, "TOTAL_SECONDS", 0), "took longer"),
        ("/file", (limits, "UPLOAD_BYTES", 100), "larger than the limit"),
    ],
)
def test_a_bad_download_imports_nothing(server, monkeypatch, path, limit, message):
    if limit:
        monkeypatch.setattr(*limit)
    with pytest.raises(InputError, match=message):
        import_dictionary(server.url + path)
    assert not Entry.objects.exists()


def test_admin_refuses_a_private_address_without_asking_it(server, moderator_client, run_jobs):
    moderator_client.post("/admin/dictionary/dictionaryimport/add/", {"url": f"{server.url}/file"})
    run_jobs()
    assert "not on the public internet" in DictionaryImport.objects.get().job.error
    assert server.asked == []


def test_admin_previews_an_address_that_passes_the_check(
    server, moderator_client, run_jobs, monkeypatch
):
    monkeypatch.setattr(downloading, "is_public", lambda address: True)
    moderator_client.post("/admin/dictionary/dictionaryimport/add/", {"url": f"{server.url}/a.tsv"})
    run_jobs()
    upload = DictionaryImport.objects.get()
    assert (upload.name, upload.rows.count()) == ("a.tsv", 4)
