"""Small files in each format. The Maltese and the glosses are model-written."""

import io
import json
import tarfile

import bson

from dictionary.formats import Reading
from dictionary.formats.detection import read_files
from dictionary.importing import import_dictionary
from dictionary.models import Entry, Form
from lexicon.files import named_file

WIKTIONARY = (
    "dar|djar|jdur\t<i>noun</i><br><ol><li>house</li></ol><br>"
    "<i>verb</i><br><ol><li>(intransitive) to turn</li></ol>\n"
    "k-t-b\t<i>root</i><br><ol><li>Related to writing.</li></ol>\n"
    "ktieb|kotba\t<i>noun</i><br><ol><li>book</li><li>ledger &amp; register</li></ol>\n"
    "ħareġ|ħarġet|ħruġ\t<i>verb</i><br><ol><li>to go out</li></ol>\n"
)
UNIMORPH = (
    "ħareġ\tħarġet\tV;FIN;PST;PRF;3;SG;FEM\n"
    "ħareġ\tħarġet\tV;FIN;PST;PRF;3;SG;FEM\n"
    "ħareġ\toħorġu\tV;FIN;IMP;1;PL\n\n"
    "fetaħ\tjiftħu\tV;FIN;PST;IPFV;3;PL\n"
)
WIKIPRON = "ktieb\tk t ɪː p\nħareġ\tħ a r ɛ t͡ʃ\nħareġ\th a r ɛ t͡ʃ\nelmu\tɛ l m u\n"
TABLE = (
    "headword,part of speech,gender,origin,root,glosses,examples,forms\n"
    "ktieb,n.,m,Semitic,ktb,book | ledger,2: ktieb tal-kontijiet = account book,kotba [N;PL]\n"
    'ħobż,noun,m,Semitic,ħ-b-ż,"bread, loaves",,"ħobża, ħobżiet"\n'
)
LIFT = """<?xml version="1.0" encoding="UTF-8"?>
<lift version="0.13" producer="SIL.FLEx 9.1">
<header><ranges><range id="grammatical-info" href="file://x.lift-ranges"/></ranges></header>
<entry id="dar_1" guid="g1">
  <lexical-unit><form lang="mt-fonipa"><text>daːr</text></form>
    <form lang="mt"><text>dar</text></form></lexical-unit>
  <variant><form lang="mt"><text>djar</text></form></variant>
  <etymology type="proto" source="Arabic"/>
  <sense><grammatical-info value="Noun"><trait name="gender" value="f"/></grammatical-info>
    <gloss lang="it"><text>casa</text></gloss><gloss lang="en"><text>house</text></gloss>
    <example><form lang="mt"><text>id-<span lang="mt">dar</span> tagħna</text></form>
      <translation><form lang="en"><text>our house</text></form></translation></example>
    <subsense><definition><form lang="en"><text>home</text></form></definition></subsense></sense>
  <sense><grammatical-info value="Verb"/><gloss lang="en"><text>to turn</text></gloss></sense>
</entry>
<entry id="gone" dateDeleted="2020-01-01"/>
<entry id="ijiet"><lexical-unit><form lang="mt"><text>ijiet</text></form></lexical-unit>
  <trait name="morph-type" value="suffix"/>
  <sense><gloss lang="en"><text>plural</text></gloss></sense></entry>
</lift>
"""
IDS = [bson.ObjectId(f"{number:024x}") for number in range(10)]
LEXEMES = [
    {
        "_id": IDS[0],
        "lemma": "berred",
        "pos": "VERB",
        "derived_form": 2.0,
        "root": {"radicals": "b-r-d", "variant": {"$numberInt": "2"}},
        "gloss": "to cool\nto chill",
        "alternatives": "birred",
        "transitive": True,
        "phonetic": "bɛrrɛt",
        "unheard_of": [1],
    },
    {"_id": IDS[1], "lemma": "pitazz", "pos": "NOUN", "root": {}, "gender": "m", "pending": False},
    {"_id": IDS[2], "lemma": "bank", "pos": "NOUN", "root": None, "gloss": "bench"},
    {"_id": IDS[3], "lemma": "bank", "pos": "NOUN", "root": {"variant": 1}, "gloss": "bank"},
    {"_id": IDS[4], "lemma": "dubjuż", "pos": "ADJ", "pending": "1"},
]
WORDFORMS = [
    {
        "_id": IDS[5],
        "lexeme_id": IDS[0],
        "surface_form": "berridthulix",
        "aspect": "perf",
        "subject": {"person": "p2", "number": "sg"},
        "dir_obj": {"person": "p3", "number": "sg", "gender": "m"},
        "ind_obj": {"person": "p1", "number": "sg"},
        "polarity": "neg",
        "generated": True,
        "pending": True,
    },
    {"_id": IDS[6], "lexeme_id": IDS[1], "surface_form": "pitazzi", "number": "pl"},
    {"_id": IDS[7], "lexeme_id": IDS[1], "surface_form": "pitazzijiet", "pending": True},
    {"_id": IDS[8], "lexeme_id": IDS[9], "surface_form": "orfni"},
]
LEXEMES_JSON = json.dumps([{**one, "_id": str(one["_id"])} for one in LEXEMES], indent=1)


def dump(lexemes=LEXEMES, wordforms=WORDFORMS):
    files = {
        "wordforms.bson": b"".join(map(bson.encode, wordforms)),
        "lexemes.metadata.json": b'{"indexes": []}',
        "users.bson": bson.encode({"_id": IDS[0], "username": "someone"}),
        "lexemes.bson": b"".join(map(bson.encode, lexemes)),
    }
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w:gz") as archive:
        for name, content in files.items():
            member = tarfile.TarInfo(f"gabra/{name}")
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content))
    return packed.getvalue()


def records(content, name="file"):
    found = read_files(named_file(name, content), None, Reading(warn=lambda warning: None))
    return [record for _, _, stream in found for record in stream]


def load(content, name="file", **options):
    return import_dictionary(named_file(name, content), **options)


def glosses(slug):
    return list(Entry.objects.get(slug=slug).senses.values_list("gloss", flat=True))


def forms(slug):
    return sorted(Form.objects.filter(entry__slug=slug).values_list("word__text", "features"))
