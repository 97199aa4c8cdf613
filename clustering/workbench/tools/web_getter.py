"""Collect Maltese text from the web (Attard 2005, section 3.2.2)."""

import hashlib
import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path

from clustering.workbench.tools.fetching import Download, Fetcher, checked_address, same_site
from clustering.workbench.tools.tool import Context, Field, Kind, Report, Tool
from lexicon.errors import InputError
from lexicon.files import Warn, atomic_output, named_file, open_bytes, parse_xml, read_lines
from lexicon.files.documents import html_source
from lexicon.maltese import fold, normalise, strip_letters, tokens, words
from lexicon.maltese.function_words import FUNCTION_WORDS

# In Maltese about half of all words are function words or carry an article, and a fifth have
# ċ, ġ, ħ or ż. The limits leave room for short and mixed pages.
LEAST_MALTESE_GRAMMAR = 0.2
LEAST_MALTESE_LETTERS = 0.04
_ALSO_ITALIAN_OR_FRENCH = "il la le ma se sa tal tali dal ta fi bi mal u".split()
_GRAMMAR = frozenset(map(fold, FUNCTION_WORDS)).difference(_ALSO_ITALIAN_OR_FRENCH)
_MOST_SITEMAPS = 1_000


@dataclass(frozen=True, slots=True)
class Page:
    """A page that was tried. ``refusal`` says why it is not kept, and is empty when it is."""

    address: str
    text: str = ""
    refusal: str = ""


def get_pages(
    addresses: Iterable[str], fetcher: Fetcher, *, wanted: Collection[str] = (), warn: Warn
) -> Iterator[Page]:
    """Fetch each address, and judge its main text. One failure never stops the rest."""
    seen: set[bytes] = set()
    for address in addresses:
        try:
            text = _main_text(fetcher.fetch(address), warn)
        except InputError as error:
            yield Page(address, refusal=error.cause)
            continue
        digest = hashlib.sha256(text.encode()).digest()
        repeated = "the same text as an earlier page" if digest in seen else ""
        seen.add(digest)
        yield Page(address, text, refusal_of(text, wanted) or repeated)


def refusal_of(text: str, wanted: Collection[str] = ()) -> str:
    """Say why a text is of no use. Any one of the wanted words is enough."""
    found = list(tokens(normalise(text)))
    if not found:
        return "no text"
    grammar = sum(token.clitic.endswith("-") or fold(token.text) in _GRAMMAR for token in found)
    if grammar < LEAST_MALTESE_GRAMMAR * len(found):
        return "not Maltese"
    spelt = sum(token.text != strip_letters(token.text) for token in found)
    if spelt < LEAST_MALTESE_LETTERS * len(found):
        return "written without ċ, ġ, ħ and ż"
    sought = {word.lower() for word in words(" ".join(wanted))}
    if sought and sought.isdisjoint(token.text.lower() for token in found):
        return "has none of the wanted words"
    return ""


def sitemap_addresses(sitemap: str, fetcher: Fetcher, warn: Warn) -> Iterator[str]:
    """Yield the pages of a sitemap, or of an index of sitemaps, that are on its own site."""
    sitemaps = [checked_address(sitemap)]
    for address in islice(sitemaps, _MOST_SITEMAPS):
        try:
            with open_bytes(named_file("sitemap", fetcher.fetch(address).content)) as member:
                root = parse_xml(member)
            if not root.tag.endswith(("urlset", "sitemapindex")):
                raise InputError("not a sitemap")
        except InputError as error:
            if address == sitemaps[0]:
                raise InputError(error.cause, address) from error
            warn(f"{address}: {error.cause}")
            continue
        for location in root.iterfind("*/{*}loc"):
            try:
                listed = checked_address(location.text or "")
            except InputError as error:
                warn(str(error))
                continue
            if not same_site(listed, address):
                warn(f"{listed}: passed over, since it is not on the sitemap's site")
            elif root.tag.endswith("urlset"):
                yield listed
            elif listed not in sitemaps:
                sitemaps.append(listed)


def _main_text(download: Download, warn: Warn) -> str:
    import trafilatura

    def warn_of_page(message: str) -> None:
        warn(download.address + message.removeprefix("page"))

    file = named_file("page", download.content)
    charset = download.headers.get_content_charset()
    # Servers often claim Latin-1 by default, and detection covers it and UTF-8.
    encoding = None if charset in ("utf-8", "iso-8859-1", "us-ascii") else charset
    if "html" not in download.headers.get_content_type():
        return "\n".join(read_lines(file, encoding=encoding, warn=warn_of_page))
    with open_bytes(file) as member:
        source = html_source(member, encoding, warn_of_page)
    return trafilatura.extract(source, include_comments=False) or ""


def _distinct(addresses: Iterable[str]) -> Iterator[str]:
    seen = set()
    for address in addresses:
        if address not in seen:
            seen.add(address)
            yield address


def _save(page: Page, folder: Path) -> str:
    readable = re.sub(r"[^A-Za-z0-9]+", "-", page.address.partition("//")[2])[:80].strip("-")
    name = f"{readable}-{hashlib.sha256(page.address.encode()).hexdigest()[:8]}.txt"
    with atomic_output(folder / name) as file:
        file.write(page.text + "\n")
    return name


def _run(
    context: Context,
    *,
    addresses: list[str],
    sitemap: list[str],
    word: list[str],
    folder: str,
    delay: float,
    limit: int,
) -> Report:
    if not addresses and not sitemap:
        raise InputError("give addresses, or a sitemap with --sitemap")
    given = [checked_address(address) for address in addresses]
    try:
        Path(folder).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot be made a folder ({error.strerror})", folder) from error
    fetcher = Fetcher(delay)
    listed = (sitemap_addresses(address, fetcher, context.warn) for address in sitemap)
    chosen = list(islice(_distinct(chain(given, *listed)), limit + 1))
    if len(chosen) > limit:
        context.warn(f"only the first {limit:,} pages are tried; raise --limit for more")
    rows = []
    for page in get_pages(chosen[:limit], fetcher, wanted=word, warn=context.warn):
        file = "" if page.refusal else _save(page, Path(folder))
        rows.append((page.address, page.refusal or "kept", len(words(page.text)), file))
        context.progress(len(rows) / len(chosen), "Fetching")
    return Report(("address", "result", "words", "file"), rows)


TOOL = Tool(
    title="Web getter",
    description="Fetch web pages, and keep the text of those that are in well-spelt Maltese.",
    fields=(
        Field("addresses", Kind.WORDS, "Pages to fetch", positional=True),
        Field("sitemap", Kind.LINES, "A sitemap whose pages to fetch"),
        Field("word", Kind.LINES, "Keep only pages with one of these words"),
        Field("folder", Kind.TEXT, "Where to save a text file for each kept page", required=True),
        Field("delay", Kind.NUMBER, "Seconds between requests to a site", default=1, maximum=3600),
        Field("limit", Kind.INTEGER, "Most pages to try", default=1000, minimum=1),
    ),
    run=_run,
    # A page would let any user make the server fetch addresses on its own network.
    has_page=False,
)
