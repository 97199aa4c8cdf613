"""LIFT, the exchange format of FieldWorks and WeSay. Version 0.13 is written."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import IO, TypeAlias

from lxml import etree

from dictionary.formats.format import Format, Lexicon, Reading, Sample
from dictionary.formats.grammar import grammar_of, set_grammar, value_of, warning_once
from dictionary.formats.markup import STYLES, add, credit_lines, fill_styled, line_of
from dictionary.formats.records import (
    AffixRecord,
    EntryRecord,
    Example,
    FormRecord,
    Record,
    SenseRecord,
    Skipped,
    SourceRecord,
)
from lexicon.files import Member, iterate_xml

Element: TypeAlias = etree._Element

_PRODUCER = "Nisel"
_SOURCES = "nisel-source"
_FORM_FLAGS = ("generated", "unassigned")


def write(lexicon: Lexicon, file: IO[bytes]) -> None:
    file.write(b'<?xml version="1.0" encoding="UTF-8"?>\n')
    file.write(f'<lift version="0.13" producer="{_PRODUCER}">\n'.encode())
    file.write(line_of(_header(lexicon)))
    file.writelines(line_of(_entry_element(entry)) for entry in lexicon.entries())
    file.write(b"</lift>\n")


def _header(lexicon: Lexicon) -> Element:
    header = etree.Element("header")
    about = [f"{lexicon.title}, {lexicon.date}.", *credit_lines(lexicon.sources())]
    _add_form(add(header, "description"), "en", "\n".join(about))
    sources = add(add(header, "ranges"), "range", id=_SOURCES)
    for source in lexicon.sources():
        element = add(sources, "range-element", id=source.slug)
        texts = {"label": source.name, "abbrev": source.licence, "description": source.credit}
        for tag, text in texts.items():
            _add_form(add(element, tag), "en", text)
    return header


def _entry_element(entry: EntryRecord) -> Element:
    element = etree.Element("entry", id=entry.slug)
    _add_form(add(element, "lexical-unit"), "mt", entry.headword)
    for name, value in {**grammar_of(entry), "source": entry.source}.items():
        if value and name != "part_of_speech":
            add(element, "trait", name=name.replace("_", "-"), value=value)
    if entry.ipa:
        _add_form(add(element, "pronunciation"), "mt-fonipa", entry.ipa)
    # LIFT keeps the part of speech in a sense, so an entry with no meaning still needs one.
    for number, meaning in enumerate(entry.senses or [SenseRecord("")], 1):
        sense = add(element, "sense", id=f"{entry.slug}.{number}")
        if entry.part_of_speech:
            add(sense, "grammatical-info", value=entry.part_of_speech)
        if meaning.gloss:
            add(add(sense, "gloss", lang="en"), "text", meaning.gloss)
        for text, translation in meaning.examples:
            example = add(sense, "example")
            fill_styled(_add_form(example, "mt"), text, "span", "class")
            if translation:
                fill_styled(
                    _add_form(add(example, "translation"), "en"), translation, "span", "class"
                )
    for form in entry.forms:
        variant = add(element, "variant")
        _add_form(variant, "mt", form.text)
        if form.features:
            add(variant, "trait", name="features", value=form.features)
        for name, is_set in zip(_FORM_FLAGS, form[2:], strict=True):
            if is_set:
                add(variant, "trait", name=name, value="true")
    return element


def _add_form(parent: Element, language: str, text: str = "") -> Element:
    return add(add(parent, "form", lang=language), "text", text)


def recognise(sample: Sample) -> float:
    return float(sample.text.lstrip()[:1] == "<" and bool(re.search(r"<lift[\s>]", sample.text)))


def read(member: Member, reading: Reading) -> Iterator[Record]:
    unknown = warning_once(reading.warn, member.name)
    for element in iterate_xml(member, "range", "entry"):
        if element.tag == "entry":
            yield from _records(element, unknown)
        elif element.get("id") == _SOURCES:
            for one in element.iterfind("range-element[@id]"):
                name, licence, credit = (
                    _best(one, f"{tag}/form", "en") for tag in ("label", "abbrev", "description")
                )
                yield SourceRecord(one.get("id"), name, licence=licence, credit=credit)


def _records(element: Element, unknown: Callable[[str, str], None]) -> Iterator[Record]:
    headword = _best(element, "citation/form", "mt") or _best(element, "lexical-unit/form", "mt")
    identity = element.get("guid") or element.get("id", "")
    traits = _traits(element)
    if element.get("dateDeleted"):
        yield Skipped("an entry that the file marks as deleted", headword or identity)
    elif not headword:
        yield Skipped("an entry with no headword", identity or f"line {element.sourceline}")
    elif traits.get("morph_type") in ("prefix", "suffix"):
        meaning = _best(element, "sense/gloss", "en")
        yield AffixRecord(headword.strip("-"), traits["morph_type"], meaning=meaning)
    else:
        is_ours = element.getroottree().getroot().get("producer") == _PRODUCER
        origins = (one.get("source", "") for one in element.iterfind("etymology"))
        origin = next(filter(None, (value_of("origin", name) for name in origins)), "")
        parts = _senses_by_part(element, unknown)
        forms = [_form(variant, len(parts) > 1) for variant in element.iterfind("variant[form]")]
        for index, (part, senses) in enumerate(parts.items()):
            entry = EntryRecord(headword, part, senses, list(forms), origin=origin)
            entry.ipa = _best(element, "pronunciation/form", "mt")
            if is_ours and index == 0:
                entry.slug, entry.source = element.get("id", ""), traits.get("source", "")
            elif identity:
                entry.external_id = f"{identity}|{part}" if index else identity
            grammar = element.find("sense/grammatical-info")
            inherent = _traits(grammar) if grammar is not None and index == 0 else {}
            set_grammar(entry, inherent | traits, unknown)
            yield entry


def _senses_by_part(
    entry: Element, unknown: Callable[[str, str], None]
) -> dict[str, list[SenseRecord]]:
    parts: dict[str, list[SenseRecord]] = defaultdict(list)
    part = ""
    for sense in entry.iter("sense", "subsense"):
        if (grammar := sense.find("grammatical-info")) is not None:
            name = grammar.get("value", "")
            if not (part := value_of("part_of_speech", name)):
                unknown("part_of_speech", name)
        gloss = _best(sense, "definition/form", "en") or _best(sense, "gloss", "en", joined=True)
        examples = [
            Example(_best(example, "form", "mt"), _best(example, "translation/form", "en"))
            for example in sense.iterfind("example")
        ]
        parts[part] += [SenseRecord(gloss, examples)] if gloss else []
    return parts or {"": []}


def _form(variant: Element, is_shared: bool) -> FormRecord:
    traits = _traits(variant)
    generated, unassigned = (traits.get(name) == "true" for name in _FORM_FLAGS)
    text = _best(variant, "form", "mt")
    return FormRecord(text, traits.get("features", ""), generated, unassigned or is_shared)


def _traits(element: Element) -> dict[str, str]:
    traits = element.iterfind("trait")
    return {one.get("name", "").lower().replace("-", "_"): one.get("value", "") for one in traits}


def _best(parent: Element, path: str, language: str, *, joined: bool = False) -> str:
    """Return the text in the wanted language, or else in the first that the file has."""
    forms = parent.findall(path)
    languages = [form.get("lang", "") for form in forms]
    near = [code for code in languages if code.startswith(language)]
    chosen = language if language in languages else next(iter(near + languages), "")
    texts = [_text(form).strip() for form in forms if form.get("lang", "") == chosen]
    return "; ".join(texts if joined else texts[:1])


def _text(element: Element) -> str:
    if (text := element.find("text")) is not None:
        element = text
    pieces = [element.text or ""]
    for span in element.iterfind("span"):
        style = span.get("class")
        pieces.append(f"<{style}>{_text(span)}</{style}>" if style in STYLES else _text(span))
        pieces.append(span.tail or "")
    return "".join(pieces)


FORMAT = Format(label="LIFT", recognise=recognise, read=read, write=write, suffix=".lift")
