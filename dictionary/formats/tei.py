"""TEI Lex-0, the dictionary profile of the Text Encoding Initiative."""

from typing import IO, TypeAlias

from lxml import etree

from dictionary.formats.format import Format, Lexicon
from dictionary.formats.markup import add, credit_lines, fill_styled, line_of
from dictionary.formats.records import EntryRecord, FormRecord, SourceRecord

Element: TypeAlias = etree._Element

_VALENCIES = {"transitive", "intransitive", "ditransitive", "reflexive"}
_USAGES = {"archaic": "temporal", "hypothetical": "normativity"}
_ORIGINS = {
    "semitic": ("inheritance", "sem"),
    "romance": ("borrowing", "roa"),
    "english": ("borrowing", "en"),
}


def write(lexicon: Lexicon, file: IO[bytes]) -> None:
    # The elements are made without a namespace, and take the default one of this root.
    file.write(b'<?xml version="1.0" encoding="UTF-8"?>\n')
    file.write(b'<TEI xmlns="http://www.tei-c.org/ns/1.0" type="lex-0">\n')
    file.write(line_of(_header(lexicon)) + b"<text><body>\n")
    is_empty = True
    for entry in lexicon.entries():
        file.write(line_of(_entry(entry)))
        is_empty = False
    file.write(b"<p/>\n" * is_empty + b"</body></text>\n</TEI>\n")


def _header(lexicon: Lexicon) -> Element:
    header = etree.Element("teiHeader")
    description = add(header, "fileDesc")
    add(add(description, "titleStmt"), "title", lexicon.title)
    publication = add(description, "publicationStmt")
    add(publication, "publisher", "Nisel")
    add(publication, "date", str(lexicon.date), when=str(lexicon.date))
    availability = add(publication, "availability")
    add(availability, "p", "Each entry is under the licence of its source.")
    sources = list(lexicon.sources())
    for line in credit_lines(sources):
        add(availability, "p", line)
    listing = add(add(description, "sourceDesc"), "listBibl", type="dictionaries")
    for source in sources or [SourceRecord("nisel", lexicon.title)]:
        add(add(listing, "bibl", xml_id=f"source.{source.slug}"), "title", source.name)
    languages = add(add(header, "profileDesc"), "langUsage")
    add(languages, "language", "Maltese", role="objectLanguage", ident="mt")
    add(languages, "language", "English", role="targetLanguage", ident="en")
    return header


def _entry(entry: EntryRecord) -> Element:
    identity = f"entry.{entry.slug}"
    element = add(etree.Element("body"), "entry", xml_id=identity, xml_lang="mt")
    if entry.source:
        element.set("source", f"#source.{entry.source}")
    lemma = add(element, "form", type="lemma")
    add(lemma, "orth", entry.headword)
    if entry.ipa:
        add(lemma, "pron", entry.ipa, notation="ipa")
    _add_grammar(element, entry)
    for form in entry.forms:
        _add_form(element, form)
    _add_etymology(element, entry)
    for number, meaning in enumerate(entry.senses, 1):
        sense = add(element, "sense", xml_id=f"{identity}.{number}", n=str(number))
        add(sense, "def", meaning.gloss, xml_lang="en")
        for text, translation in meaning.examples:
            example = add(sense, "cit", type="example")
            fill_styled(add(example, "quote"), text, "hi", "rend")
            if translation:
                english = add(example, "cit", type="translation", xml_lang="en")
                fill_styled(add(english, "quote"), translation, "hi", "rend")
    return element


def _add_grammar(element: Element, entry: EntryRecord) -> None:
    values = [
        ("pos", entry.part_of_speech),
        ("gender", entry.gender),
        ("number", entry.number),
        ("tense", entry.tense),
        ("inflectionType", f"form {entry.derived_form}" if entry.derived_form else ""),
        *(("valency", trait) for trait in entry.traits if trait in _VALENCIES),
    ]
    if given := [(kind, value) for kind, value in values if value]:
        group = add(element, "gramGrp")
        for kind, value in given:
            add(group, "gram", value, type=kind)
    for trait in entry.traits:
        if trait not in _VALENCIES:
            add(element, "usg", trait, type=_USAGES.get(trait, "hint"))


def _add_form(element: Element, form: FormRecord) -> None:
    inflected = add(element, "form", type="inflected")
    if form.is_generated or form.is_unassigned:
        inflected.set("subtype", "unassigned" if form.is_unassigned else "generated")
    add(inflected, "orth", form.text)
    if form.features:
        add(add(inflected, "gramGrp"), "gram", form.features, type="inflectionType")


def _add_etymology(element: Element, entry: EntryRecord) -> None:
    if entry.origin:
        kind, code = _ORIGINS[entry.origin]
        add(add(element, "etym", type=kind), "lang", entry.origin.title(), norm=code)
    if entry.root:
        etymology = add(element, "etym", type="derivation")
        add(etymology, "lbl", "root")
        form = add(add(etymology, "cit", type="etymon"), "form")
        add(
            form,
            "orth",
            entry.root,
            **({"n": str(entry.root_variant)} if entry.root_variant else {}),
        )


FORMAT = Format(label="TEI Lex-0", write=write, suffix=".tei.xml")
