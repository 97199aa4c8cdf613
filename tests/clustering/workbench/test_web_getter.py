import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import pairwise

import pytest
from django.core.management import CommandError

from clustering.workbench.tools import fetching
from clustering.workbench.tools.web_getter import refusal_of
from lexicon.maltese import strip_letters

MALTESE = (
    "Il-kelb ħareġ mid-dar filgħodu u mar jiġri fil-ġnien tal-ġirien. Is-sid tiegħu qal li ma "
    "kienx jaf x'ġara, iżda li kien ċert li se jerġa' lura qabel nofsinhar biex jiekol."
)
ENGLISH = "The dog left the house in the morning, and ran about in the garden next door all day."
ITALIAN = "Il cane è uscito di casa la mattina, ma la sera non era ancora tornato dal suo padrone."


def page(text):
    body = f"<nav><a href='/'>Paġna ewlenija</a></nav><article><p>{text}</p></article>"
    return f"<html><body>{body}<script>alert(1)</script></body></html>"


@pytest.fixture
def server():
    """Answers from `pages`: text, a status, or (status, location). Notes each visit."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            site.visits.append((self.path, time.monotonic()))
            answer = site.pages.get(self.path, 404)
            status, text = (200, answer) if isinstance(answer, str | bytes) else (answer, "")
            self.send_response(status[0] if isinstance(status, tuple) else status)
            if isinstance(status, tuple):
                self.send_header("Location", status[1])
            self.send_header("Content-Type", "text/html")
            self.end_headers()
            self.wfile.write(text.encode() if isinstance(text, str) else text)

        def log_message(self, *arguments):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as site:
        site.pages, site.visits, site.url = {}, [], f"http://127.0.0.1:{site.server_port}"
        threading.Thread(target=site.serve_forever, args=[0.01]).start()
        yield site
        site.shutdown()


other_server = server


@pytest.fixture
def get(nisel, server, tmp_path):
    def run(*paths, flags=()):
        addresses = [server.url + path for path in paths]
        rows = nisel("get_pages", *addresses, "--folder", tmp_path, "--delay", 0, *flags)
        return {row[0].removeprefix(server.url): row[1] for row in rows[1:]}

    return run


def test_only_well_spelt_maltese_with_a_wanted_word_is_kept(get, server, tmp_path):
    server.pages = {
        "/mt": page(MALTESE).encode("latin3"),
        "/copy": page(MALTESE),
        "/en": page(ENGLISH),
        "/it": page(ITALIAN),
        "/plain": page(strip_letters(MALTESE)),
        "/cat": page(MALTESE.replace("kelb", "qattus")),
    }
    assert get(*server.pages, "/gone", flags=["--word", "kelb"]) == {
        "/mt": "kept",
        "/copy": "the same text as an earlier page",
        "/en": "not Maltese",
        "/it": "not Maltese",
        "/plain": "written without ċ, ġ, ħ and ż",
        "/cat": "has none of the wanted words",
        "/gone": "the server answered 404",
    }
    assert [file.read_text(encoding="utf-8") for file in tmp_path.iterdir()] == [MALTESE + "\n"]


def test_robots_txt_is_obeyed_even_after_a_redirect(get, server):
    server.pages = {
        "/robots.txt": "User-agent: *\nDisallow: /private\nDisallow: /*.php$",
        "/moved": (302, "/private/page"),
    }
    assert set(get("/private/page", "/a.php", "/moved").values()) == {
        "robots.txt does not allow it"
    }
    assert [path for path, _ in server.visits] == ["/robots.txt", "/moved"]


def test_nothing_is_fetched_while_robots_txt_fails(get, server):
    server.pages = {"/robots.txt": 503, "/a": page(MALTESE), "/b": page(MALTESE)}
    assert "kept" not in get("/a", "/b").values()
    assert [path for path, _ in server.visits] == ["/robots.txt"]


@pytest.mark.parametrize(("robots", "delay"), [("Crawl-delay: 0.1", 0), ("", 0.1)])
def test_requests_are_spaced_by_the_longer_delay(get, server, robots, delay):
    server.pages = {"/robots.txt": f"User-agent: *\n{robots}"}
    get("/a", "/b", flags=["--delay", delay])
    moments = [moment for _, moment in server.visits]
    assert len(moments) == 3
    assert all(later - earlier >= 0.1 for earlier, later in pairwise(moments))


def test_a_sitemap_index_is_followed_but_never_to_another_site(get, server, other_server):
    def listing(root, item, *addresses):
        items = "".join(f"<{item}><loc>{address}</loc></{item}>" for address in addresses)
        return f'<{root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">{items}</{root}>'

    own = server.url
    server.pages = {
        "/index.xml": listing("sitemapindex", "sitemap", f"{own}/one.xml", f"{own}/index.xml"),
        "/one.xml": listing("urlset", "url", f"{own}/mt", f"{own}/away", f"{other_server.url}/mt"),
        "/mt": page(MALTESE),
        "/away": (301, f"{other_server.url}/mt"),
    }
    assert get(flags=["--sitemap", f"{own}/index.xml"]) == {
        "/mt": "kept",
        "/away": f"redirects to another site, {other_server.url}/mt",
    }
    assert not other_server.visits


def test_a_page_over_the_limit_is_passed_over(get, server, monkeypatch):
    monkeypatch.setattr(fetching, "PAGE_BYTES", 100)
    server.pages = {"/mt": page(MALTESE)}
    assert get("/mt") == {"/mt": "larger than the limit of 100 bytes"}


def test_only_web_addresses_are_taken(nisel, saved, tmp_path):
    with pytest.raises(CommandError, match="not an http or https address"):
        nisel("get_pages", saved(MALTESE).as_uri(), "--folder", tmp_path)


def test_real_maltese_passes_the_language_test(shared_data):
    lines = (shared_data / "corpus" / "news-ntrex.txt").read_text(encoding="utf-8").splitlines()
    texts = [" ".join(lines[start : start + 10]) for start in range(0, 1000, 10)]
    assert sum(not refusal_of(text) for text in texts) >= 98
