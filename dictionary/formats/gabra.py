"""Ġabra, the open Maltese lexicon: its database dump, its JSON exports and its API's answers."""

import re
from collections.abc import Iterator
from pathlib import PurePosixPath
from typing import Any

from dictionary.formats.documents import bson_documents, is_bson, json_documents
from dictionary.formats.format import Format, Reading, Sample
from dictionary.formats.gabra_features import features_of
from dictionary.formats.grammar import derived_form_of, value_of
from dictionary.formats.records import (
    EntryRecord,
    Example,
    FormRecord,
    LooseForm,
    Record,
    RootRecord,
    SenseRecord,
    Skipped,
    SourceRecord,
)
from lexicon.files import Member

Document = dict[str, Any]

_KEY = re.compile(r'"(lemma|surface_form|radicals)"\s*:')
_COLLECTIONS = {"lexemes": "lemma", "wordforms": "surface_form", "roots": "radicals"}
_FLAGS = ("transitive", "intransitive", "ditransitive", "archaic", "hypothetical")
_UNNEEDED = re.compile(r".*\.metadata\.json|prelude\.json")


def recognise(sample: Sample) -> float:
    if sample.suffix == ".bson" or is_bson(sample.head) or _UNNEEDED.fullmatch(sample.name):
        return 1
    return 0.9 if sample.text.lstrip()[:1] in ("[", "{") and _KEY.search(sample.text) else 0


def read(member: Member, reading: Reading) -> Iterator[Record]:
    name = PurePosixPath(member.name).name
    if _UNNEEDED.fullmatch(name):
        return
    if member.suffix == ".bson" or is_bson(member.head):
        keys = (f"\x02{key}\0".encode() for key in _COLLECTIONS.values())
        if name.split(".")[0] not in _COLLECTIONS and not any(key in member.head for key in keys):
            yield Skipped("a collection that holds no lexemes, wordforms or roots", name)
            return
        documents = bson_documents(member)
    else:
        documents = json_documents(member, reading)
    for document in documents:
        if isinstance(document, Skipped):
            yield document
        elif isinstance(document, dict) and isinstance(document.get("results"), list):
            for result in document["results"]:
                yield from _api_result(_mapping(result))
        else:
            yield from _records(_mapping(document))


def _api_result(result: Document) -> Iterator[Record]:
    if not result.keys().isdisjoint(_COLLECTIONS.values()):
        yield from _records(result)
    else:
        for name in ("lexeme", "wordform", "root"):
            if part := _mapping(result.get(name)):
                yield from _records(part)


def _records(document: Document) -> Iterator[Record]:
    if "surface_form" in document:
        yield from _wordforms(document)
    elif lemma := _text(document.get("lemma")):
        pending = _is_true(document.get("pending"))
        yield Skipped("a lexeme that is pending", lemma) if pending else _entry(lemma, document)
    elif radicals := _text(document.get("radicals")):
        yield RootRecord(radicals, _whole(document.get("variant")))
    else:
        yield Skipped("a record with no lemma or surface form", _id(document.get("_id")))


def _entry(lemma: str, lexeme: Document) -> EntryRecord:
    root = _mapping(lexeme.get("root"))
    radicals = _text(root.get("radicals")) or _text(lexeme.get("root"))
    traits = [flag for flag in _FLAGS if _is_true(lexeme.get(flag))]
    derived_form = _plain(lexeme.get("derived_form"))
    return EntryRecord(
        lemma,
        value_of("part_of_speech", _text(lexeme.get("pos"))),
        list(_senses(lexeme)),
        [FormRecord(text) for text in _alternatives(lexeme) if text != lemma],
        number=value_of("number", _text(lexeme.get("number"))),
        gender=value_of("gender", _text(lexeme.get("gender"))),
        traits=[*traits, *filter(None, [value_of("traits", _text(lexeme.get("form")))])],
        root=radicals,
        root_variant=_whole(root.get("variant")) if radicals else 0,
        derived_form=derived_form_of(str(derived_form)),
        ipa=_text(lexeme.get("phonetic")),
        external_id=_id(lexeme.get("_id")),
    )


def _senses(lexeme: Document) -> Iterator[SenseRecord]:
    glosses = _list(lexeme.get("glosses")) or _text(lexeme.get("gloss")).splitlines()
    for gloss in glosses:
        examples = (
            _text(_mapping(example).get("example")) or _text(example)
            for example in _list(_mapping(gloss).get("examples"))
        )
        if text := _text(_mapping(gloss).get("gloss")) or _text(gloss):
            yield SenseRecord(text, [Example(example) for example in examples if example])


def _wordforms(wordform: Document) -> Iterator[Record]:
    text = _text(wordform["surface_form"])
    generated = _is_true(wordform.get("generated"))
    # Ġabra marks every generated form as pending; for the others it means "in doubt".
    if not generated and _is_true(wordform.get("pending")):
        yield Skipped("a wordform that is pending", text)
        return
    features = features_of(wordform)
    forms = [FormRecord(text, features, generated)]
    if "alternatives" in wordform:
        forms += [FormRecord(other, features, generated) for other in _alternatives(wordform)]
    lexeme = _mapping(wordform.get("lexeme"))
    if owner := _id(wordform.get("lexeme_id") or lexeme.get("_id")):
        for form in forms:
            yield LooseForm(owner, form)
    elif lemma := _text(lexeme.get("lemma")):
        yield EntryRecord(lemma, value_of("part_of_speech", _text(lexeme.get("pos"))), forms=forms)
    else:
        yield Skipped("a wordform that names no lexeme", text)


def _alternatives(document: Document) -> list[str]:
    given = document.get("alternatives")
    texts = re.split("[,;\n]", given) if isinstance(given, str) else _list(given)
    return list(filter(None, map(_text, texts)))


def _plain(value: Any) -> Any:
    """Unwrap extended JSON, such as ``{"$numberInt": "1"}``, which even the dumps hold."""
    if isinstance(value, dict) and len(value) == 1:
        ((key, inner),) = value.items()
        return inner if key.startswith("$") else value
    return value


def _id(value: Any) -> str:
    return "" if value is None else str(_plain(value))[:100]


def _whole(value: Any) -> int:
    number = re.fullmatch(r"([0-9]{1,3})(?:\.0+)?", str(_plain(value)))
    return int(number[1]) if number else 0


def _is_true(value: Any) -> bool:
    return value is True or (bool(value) and str(_plain(value)).lower() in ("1", "1.0", "true"))


def _text(value: Any) -> str:
    return value.strip() if isinstance(value, str) else ""


def _mapping(value: Any) -> Document:
    return value if isinstance(value, dict) else {}


def _list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else []


FORMAT = Format(
    label="Ġabra",
    recognise=recognise,
    read=read,
    source=SourceRecord(
        "gabra",
        "Ġabra",
        "https://mlrs.research.um.edu.mt/resources/gabra/",
        "CC BY",
        "Ġabra, the open lexicon for Maltese, of the Maltese Language Resource Server.",
    ),
)
