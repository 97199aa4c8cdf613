import json
import re

import pytest
from django.core.files.base import ContentFile
from lxml import etree, html

from dictionary.models import Entry, Form, Sense, Source
from dictionary.pages.marking import mark


def read(client, path, **query):
    response = client.get(path, query)
    assert response.status_code == 200
    return html.fromstring(response.text)


def texts(page, xpath):
    return [" ".join(node.text_content().split()) for node in page.xpath(xpath)]


def listed(page):
    return texts(page, "//*[@class='lemma']")


def test_the_search_page_works_without_javascript(lexicon, client):
    page = read(client, "/", q="jiktbu")
    assert page.xpath("//a[@class='lemma']/@href") == ["/entry/kiteb-verb/"]
    assert texts(page, "//*[@class='why']") == ["has the form jiktbu (imperfect, huma)"]


def test_a_failed_search_suggests_spellings_and_invites_the_word(lexicon, client):
    links = read(client, "/", q="ktiep").xpath("//*[@id='results']//a/@href")
    assert links[:2] == ["?q=ktieb", "/suggest/entry/?word=ktiep"]


def test_what_was_typed_stays_text(lexicon, client):
    for headers in ({}, {"HX-Request": "true"}):
        assert "<script>x" not in client.get("/", {"q": "</title><script>x"}, headers=headers).text


def test_an_empty_site_says_how_to_fill_it(db, client):
    assert "import_dictionary" in client.get("/").text


def test_browsing_follows_the_maltese_alphabet(lexicon, client):
    expected = ["ċavetta", "ġobon", "gideb", "għasfur", "hadd", "ħobż", "żarbun", "zokk"]
    words = listed(read(client, "/browse/")) + listed(read(client, "/browse/", page=2))
    assert [word for word in words if word in expected] == expected
    assert listed(read(client, "/browse/", letter="g")) == ["gideb"]
    assert listed(read(client, "/browse/", letter="għ", pos="noun")) == ["għalliem", "għasfur"]
    assert listed(read(client, "/browse/roots/")) == ["għ-l-m", "ħ-r-ġ", "k-t-b", "s-m-għ"]
    assert listed(read(client, "/browse/phrases/", letter="ħ")) == ["ħobż biż-żejt"]


def test_an_entry_lays_its_forms_out_by_person_and_aspect(lexicon, client):
    page = read(client, "/entry/kiteb-verb/")
    conjugation, negative = page.xpath("//table")
    assert texts(conjugation, ".//thead//th") == ["perfect", "imperfect", "imperative"]
    assert texts(conjugation, ".//tr[th='huma']/td") == ["kitbu", "jiktbu", ""]
    assert texts(conjugation, ".//tr[th='int']/td") == ["ktibt", "", "ikteb"]
    assert texts(negative, ".//tr[th='jien']/td") == ["ktibtx"]
    assert texts(page, "//ul[contains(@class, 'forms')]/li") == [
        "miktub participle, passive",
        "ktibtni perfect, int, object: jien",
    ]


def test_an_entry_shows_its_attributes_source_and_safe_examples(lexicon, client):
    source = Source.objects.create(slug="s", name="Ġabra", licence="CC BY", url="javascript:x")
    Entry.objects.filter(slug="dar-noun").update(gender="feminine", ipa="daːr", source=source)
    Form.objects.filter(entry__slug="dar-noun").update(is_unassigned=True)
    example = {"text": '<b onclick="x">dar</b> <img src=x>kbira<script>x</script>'}
    Sense.objects.filter(entry__slug="dar-noun").update(gloss="<i>house", examples=[example])
    shown = client.get("/entry/dar-noun/").text
    assert '<span lang="mt"><b>dar</b> kbira</span>' in shown
    assert "javascript:x" not in shown
    for part in ("&lt;i&gt;house", "feminine", "/daːr/", "CC BY", "Unassigned", "/entry/dar-verb/"):
        assert part in shown


def test_an_entry_plays_its_recording(lexicon, client):
    Entry.objects.get(slug="xemx-noun").audio.save("xemx.mp3", ContentFile(b"ID3 sound"))
    [address] = read(client, "/entry/xemx-noun/").xpath("//audio/@src")
    assert client.get(address).getvalue() == b"ID3 sound"
    assert client.get("/entry/dar-noun/audio/").status_code == 404


def test_related_words_come_from_the_family_and_the_root(lexicon, client, make_family):
    make_family("ktieb", "kitba")
    page = read(client, "/entry/ktieb-noun/")
    family, root = page.xpath("//ul[contains(@class, 'members')]")
    assert texts(family, "li") == ["kitba", "ktieb"]
    assert texts(root, "li") == ["kiteb", "kittieb", "nkiteb"]


def test_a_family_is_drawn_around_its_root_at_a_stable_address(lexicon, client, make_family):
    family = make_family("kiteb", "miktub", root="k-t-b")
    page = read(client, family.get_absolute_url())
    assert texts(page, "//*[@class='hub']//b") == ["k-t-b"]
    assert texts(page, "//*[@class='drawing']//mark") == ["k", "t", "b", "kt", "b"]
    assert client.get(f"/family/{family.pk}/old-name/").url == family.get_absolute_url()
    assert client.get("/root/ktb/").url == "/root/k-t-b/"
    assert listed(read(client, "/root/k-t-b/")) == ["kiteb", "kittieb", "ktieb", "nkiteb"]


def test_cards_are_fragments(lexicon, client, make_family):
    for path in ("/entry/ktieb-noun/", make_family("ktieb", "kotba").get_absolute_url()):
        card = client.get(path, {"card": 1}).text
        assert card.startswith('<div class="card">')
        assert "ktieb" in card


@pytest.mark.parametrize(
    ("word", "base", "marked"),
    [
        ("titlob", {"root": "t-l-b"}, "ti[tl]o[b]"),
        ("kisser", {"root": "k-s-r"}, "[k]i[ss]e[r]"),
        ("sema'", {"root": "s-m-għ"}, "[s]e[m]a[']"),
        ("tagħlim", {"root": "għ-l-m"}, "ta[għl]i[m]"),
        ("dar", {"root": "d-w-r"}, "[d]a[r]"),
        ("ħabb", {"root": "ħ-b-b"}, "[ħ]a[bb]"),
        ("ktibt", {"root": "k-t-b"}, "[kt]i[b]t"),
        ("jeżaminaw", {"stem": "eżamin"}, "j[eżamin]aw"),
    ],
)
def test_the_letters_of_the_root_or_stem_are_marked(word, base, marked):
    assert "".join(f"[{text}]" if on else text for text, on in mark(word, **base)) == marked


def test_a_browser_can_add_the_search_engine(lexicon, client):
    [link] = read(client, "/").xpath("//link[@rel='search']/@href")
    templates = etree.fromstring(client.get(link).content).xpath("//@template")
    page, completions = (client.get(each.replace("{searchTerms}", "kotba")) for each in templates)
    assert "ktieb" in page.text
    assert json.loads(completions.text) == ["kotba", ["ktieb"]]


def test_the_sitemap_lists_entries_families_and_roots(lexicon, client, make_family):
    family = make_family("kiteb", "miktub")

    def places(address):
        return re.findall("<loc>http://testserver(.*?)</loc>", client.get(address).text)

    pages = {page for section in places("/sitemap.xml") for page in places(section)}
    assert {"/", "/entry/kiteb-verb/", family.get_absolute_url(), "/root/k-t-b/"} <= pages
    assert "/sitemap.xml" in client.get("/robots.txt").text


def test_mangled_addresses_are_never_a_server_error(lexicon, client):
    huge = "9" * 30
    for path in ("/entry/%00/", f"/family/{huge}/x/", "/root/%00/", "/root/-/", "/root/x-y-z/"):
        assert client.get(path).status_code == 404, path
    for path in ("/", "/browse/", "/browse/roots/", "/browse/phrases/", "/search/completions/"):
        for value in ("\0", huge, "-1"):
            query = dict.fromkeys(["page", "letter", "pos", "origin", "source"], value)
            assert client.get(path, {"q": "dar", **query}).status_code == 200


QUERY_COUNTS = {
    "/": 7,
    "/?q=kitbuha": 6,
    "/?q=k-t-b": 7,
    "/?q=ktiep": 8,
    "/browse/": 4,
    "/browse/roots/": 1,
    "/browse/phrases/": 3,
    "/entry/kiteb-verb/": 9,
    "/root/k-t-b/": 5,
    "/spelling/": 0,
    "/api/v1/search/?q=kitbuha": 5,
    "/api/v1/search/?q=k*": 2,
    "/api/v1/entries/": 4,
    "/api/v1/entries/kiteb-verb/": 3,
    "/api/v1/clusters/": 3,
    "/api/v1/words/": 1,
}


def test_each_page_makes_a_fixed_number_of_queries(
    lexicon, client, make_family, django_assert_max_num_queries
):
    family = make_family("kiteb", "ktieb", "kittieb", "kitba", "miktub", root="k-t-b")
    make_family("kiteb", "nkiteb", "kitbu", "jikteb")
    expected, counted = {**QUERY_COUNTS, family.get_absolute_url(): 5}, {}
    for path in expected:
        with django_assert_max_num_queries(20) as queries:
            assert client.get(path).status_code == 200
        counted[path] = len(queries)
    assert counted == expected
