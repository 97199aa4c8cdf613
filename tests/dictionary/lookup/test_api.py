import jsonschema
import pytest
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command

from dictionary.api.rate import api_rate
from lexicon.maltese import collation_key
from lexicon.models import Affix, Word


def post(client, path, body):
    return client.post(f"/api/v1/{path}/", body, content_type="application/json")


def as_json_schema(node):
    """Spell OpenAPI 3.0's ``nullable`` as JSON Schema does."""
    if isinstance(node, list):
        return [as_json_schema(item) for item in node]
    if not isinstance(node, dict):
        return node
    plain = {key: as_json_schema(value) for key, value in node.items()}
    return {"anyOf": [{"type": "null"}, plain]} if node.get("nullable") is True else plain


def test_the_schema_is_valid_openapi(db, tmp_path):
    call_command("spectacular", "--validate", "--fail-on-warn", "--file", tmp_path / "schema.yaml")
    assert "/api/v1/search/" in (tmp_path / "schema.yaml").read_text()


def test_every_answer_is_as_the_schema_says(lexicon, client, make_family):
    family = make_family("kiteb", "kitba", root="k-t-b")
    Affix.objects.create(text="ijiet", position="suffix")
    schema = as_json_schema(client.get("/api/v1/schema/?format=json").json())
    calls = [
        ("search", "?q=ktb", None, 200),
        ("search", "?q=ktb&page=9", None, 404),
        ("search", "?pos=nonsense", None, 400),
        ("entries", "?page_size=200", None, 200),
        ("entries/{slug}", "kiteb-verb", None, 200),
        ("entries/{slug}", "missing", None, 404),
        ("words", "", None, 200),
        ("affixes", "?position=suffix", None, 200),
        ("clusters", "?word=kitba&root=ktb", None, 200),
        ("clusters/{id}", str(family.pk), None, 200),
        ("clusters/{id}", "9" * 30, None, 404),
        ("roots", "", None, 200),
        ("roots/{radicals}", "ktb", None, 200),
        ("lookup", "", {"words": ["kitba", "kotba", "xyz", "\0"]}, 200),
        ("lookup", "", {"words": [1]}, 400),
        ("lookup", "", "null", 400),
        ("spelling", "", {"text": "ktiep \0"}, 200),
        ("spelling/restore", "", {"text": "hobz"}, 200),
        ("spelling/restore", "", "{", 400),
    ]
    for route, rest, body, status in calls:
        path = f"{route.split('/{')[0]}/{rest}{'/' * ('{' in route)}"
        response = post(client, route, body) if body else client.get(f"/api/v1/{path}")
        assert response.status_code == status, path
        described = schema["paths"][f"/api/v1/{route}/"]["post" if body else "get"]["responses"]
        shape = described[str(status)]["content"]["application/json"]["schema"]
        jsonschema.validate(response.json(), {**shape, "components": schema["components"]})
        assert response.json().get("results", True), path


def test_following_next_gives_every_item_once_in_maltese_order(lexicon, client):
    Word.objects.create(text="malta")

    def walk(address, key):
        while address:
            page = client.get(address).json()
            yield from (item[key] for item in page["results"])
            address = page["next"]

    words = sorted(Word.objects.values_list("text", flat=True), key=collation_key)
    assert list(walk("/api/v1/words/?page_size=50", "text")) == words
    assert list(walk("/api/v1/words/?starts_with=mal&page_size=1", "text")) == ["Malta", "malta"]
    entries = walk("/api/v1/entries/?starts_with=k&pos=verb&page_size=2", "lemma")
    assert list(entries) == ["kiel", "kisser", "kiteb"]
    assert len(set(walk("/api/v1/search/?q=ktb&page_size=3", "slug"))) == 4


def test_the_batch_look_up_gives_lemma_root_and_family_in_order(lexicon, client, make_family):
    make_family("kisser", "ksur", root="k-s-r")
    words = ["Kotba", "kissirha", "xyz", "il-ksur", "Kotba"]
    results = post(client, "lookup", {"words": words}).json()["results"]
    assert [(r["word"], r["lemma"], r["root"]) for r in results] == [
        ("Kotba", "ktieb", "k-t-b"),
        ("kissirha", "kisser", "k-s-r"),
        ("xyz", None, None),
        ("il-ksur", "kisser", "k-s-r"),
        ("Kotba", "ktieb", "k-t-b"),
    ]
    assert results[1]["family"]["headword"] == "kisser"


def test_a_batch_is_at_most_a_thousand_words_in_five_queries(
    lexicon, client, django_assert_max_num_queries
):
    words = [f"kelma{number}ha" for number in range(999)] + ["kotba"]
    with django_assert_max_num_queries(5):
        assert post(client, "lookup", {"words": words}).json()["results"][-1]["lemma"] == "ktieb"
    refused = post(client, "lookup", {"words": [*words, "dar"]})
    assert (refused.status_code, "1000" in refused.text) == (400, True)


def test_an_etag_holds_until_the_answer_changes(lexicon, client, make_family):
    path = "/api/v1/search/?q=ktieb"
    unchanged = {"If-None-Match": client.get(path)["ETag"]}
    assert client.get(path, headers=unchanged).status_code == 304
    make_family("ktieb", "kotba")
    assert client.get(path, headers=unchanged).status_code == 200


def test_other_origins_may_read_the_api_and_nothing_else(db, client):
    origin = {"Origin": "https://example.org"}
    assert client.get("/api/v1/search/", headers=origin)["Access-Control-Allow-Origin"] == "*"
    asking = {**origin, "Access-Control-Request-Method": "POST"}
    allowed = client.options("/api/v1/lookup/", headers=asking)
    assert "content-type" in allowed["Access-Control-Allow-Headers"]
    assert "Access-Control-Allow-Credentials" not in allowed
    assert "Access-Control-Allow-Origin" not in client.get("/", headers=origin)


def test_each_address_is_throttled_at_the_configured_rate(db, client, settings):
    settings.NISEL_API_RATE = "2/min"
    answers = [client.get("/api/v1/search/") for _ in range(3)]
    assert [answer.status_code for answer in answers] == [200, 200, 429]
    assert answers[-1]["Retry-After"] == "60"
    assert client.get("/api/v1/search/", REMOTE_ADDR="192.0.2.1").status_code == 200
    settings.NISEL_API_RATE = "often"
    with pytest.raises(ImproperlyConfigured, match="600/min"):
        api_rate()


def test_maltese_letters_are_written_as_themselves(lexicon, client):
    assert "ħobż".encode() in client.get("/api/v1/search/?q=hobz").content
