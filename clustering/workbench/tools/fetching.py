"""Polite fetching: robots.txt, a delay for each site, and no redirects to other sites."""

import http.client
import time
import urllib.error
import urllib.request
from dataclasses import dataclass
from email.message import Message
from typing import Any
from urllib.parse import quote, urldefrag, urljoin, urlsplit

from protego import Protego

from lexicon.errors import InputError
from lexicon.files import limits

USER_AGENT = "Nisel"
PAGE_BYTES = 50 * limits.MEBIBYTE
TIMEOUT_SECONDS = 30
LONGEST_DELAY_SECONDS = 300
_MOST_REDIRECTS = 5
_FORBID_ALL = "User-agent: *\nDisallow: /"


class FetchError(InputError):
    """A page that could not, or may not, be fetched."""

    status = 0


@dataclass(frozen=True, slots=True)
class Download:
    address: str
    content: bytes
    headers: Message


def checked_address(address: str) -> str:
    """Return a web address as it is sent: escaped, and without its fragment."""
    try:
        parts = urlsplit(address.strip())
        valid = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
        host = parts.netloc.encode("idna").decode()
    except ValueError:
        valid = False
    if not valid:
        raise FetchError("not an http or https address", address)
    whole = parts._replace(netloc=host, path=parts.path or "/").geturl()
    return quote(urldefrag(whole).url, safe="%/:?&=#+,;@!$'()*[]~")


def same_site(first: str, second: str) -> bool:
    """Compare hosts and ports, but not www, nor http against https."""
    sites = {urlsplit(address).netloc.lower().removeprefix("www.") for address in (first, second)}
    return len(sites) == 1


class _NoRedirects(urllib.request.HTTPRedirectHandler):
    def redirect_request(self, *arguments: Any) -> None:
        return None


class Fetcher:
    """Fetches one address at a time, waiting the longer of ``delay`` and the site's Crawl-delay."""

    def __init__(self, delay: float) -> None:
        self.delay = delay
        self._opener = urllib.request.build_opener(_NoRedirects)
        self._robots: dict[str, Protego] = {}
        self._last_visit: dict[str, float] = {}

    def fetch(self, address: str, *, obey_robots: bool = True) -> Download:
        """Follow redirects by hand, since robots.txt applies to each step."""
        address = checked_address(address)
        for _ in range(_MOST_REDIRECTS + 1):
            delay = max(self.delay, self._permitted_delay(address) if obey_robots else 0)
            answer = self._request(address, delay)
            if isinstance(answer, Download):
                return answer
            if not same_site(answer, address):
                raise FetchError(f"redirects to another site, {answer}", address)
            address = answer
        raise FetchError("redirects too many times", address)

    def _permitted_delay(self, address: str) -> float:
        location = urljoin(address, "/robots.txt")
        if location not in self._robots:
            try:
                rules = self.fetch(location, obey_robots=False).content.decode(
                    "utf-8-sig", "replace"
                )
            except FetchError as error:
                # RFC 9309: a missing file allows everything, and an unreachable one nothing.
                if error.status == 429 or not 400 <= error.status < 500:
                    self._robots[location] = Protego.parse(_FORBID_ALL)
                    raise FetchError(
                        f"robots.txt cannot be read: {error.cause}", address
                    ) from error
                rules = ""
            self._robots[location] = Protego.parse(rules)
        if not self._robots[location].can_fetch(address, USER_AGENT):
            raise FetchError("robots.txt does not allow it", address)
        delay = self._robots[location].crawl_delay(USER_AGENT) or 0
        if delay > LONGEST_DELAY_SECONDS:
            raise FetchError(f"robots.txt asks for {delay:g} seconds between pages", address)
        return delay

    def _request(self, address: str, delay: float) -> Download | str:
        """Return the page, or the address that it has moved to."""
        host = urlsplit(address).netloc
        if host in self._last_visit:
            time.sleep(max(self._last_visit[host] + delay - time.monotonic(), 0))
        request = urllib.request.Request(address, headers={"User-Agent": USER_AGENT})
        try:
            with self._opener.open(request, timeout=TIMEOUT_SECONDS) as response:
                return Download(address, _body(response, address), response.headers)
        except urllib.error.HTTPError as error:
            error.close()
            if 300 <= error.code < 400 and error.headers["Location"]:
                return checked_address(urljoin(address, error.headers["Location"]))
            refusal = FetchError(f"the server answered {error.code}", address)
            refusal.status = error.code
            raise refusal from error
        except FetchError:
            raise
        except (OSError, ValueError, http.client.HTTPException) as error:
            raise FetchError(f"cannot be fetched ({error})", address) from error
        finally:
            self._last_visit[host] = time.monotonic()


def _body(response: http.client.HTTPResponse, address: str) -> bytes:
    deadline = time.monotonic() + 4 * TIMEOUT_SECONDS
    body = bytearray()
    while block := response.read1(limits.MEBIBYTE):
        body += block
        if len(body) > PAGE_BYTES:
            raise FetchError(f"larger than the limit of {limits.in_units(PAGE_BYTES)}", address)
        if time.monotonic() > deadline:
            raise FetchError("takes too long to arrive", address)
    if response.length:
        raise FetchError("cut short", address)
    return bytes(body)
