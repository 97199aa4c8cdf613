"""Fetch a dictionary from a web address, under limits on time, size and destination."""

import http.client
import ipaddress
import socket
import ssl
import tempfile
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import PurePosixPath
from typing import IO
from urllib.parse import SplitResult, quote, unquote, urljoin, urlsplit

from django.core.files import File
from django.utils.translation import gettext_noop

from lexicon.errors import InputError
from lexicon.files import limits
from lexicon.progress import Progress, silent

SILENCE_SECONDS = 30
TOTAL_SECONDS = 1_800
MOST_REDIRECTS = 5

_REDIRECTS = {301, 302, 303, 307, 308}
_URL_SIGNS = "%/?&=+:@,;~!$'()*"


def is_url(source: object) -> bool:
    return isinstance(source, str) and "://" in source and source.partition("://")[0].isalpha()


@contextmanager
def download(
    url: str, *, public_only: bool, progress: Progress = silent
) -> Iterator["File[bytes]"]:
    """Yield the file at an address. ``public_only`` refuses this machine and private networks."""
    deadline = time.monotonic() + TOTAL_SECONDS
    with tempfile.TemporaryFile() as file:
        address = url
        for _ in range(MOST_REDIRECTS + 1):
            try:
                moved_to = _fetch(address, file, public_only, deadline, progress)
            except InputError as error:
                raise InputError(error.cause, url) from error
            except (OSError, http.client.HTTPException, ValueError) as error:
                raise InputError(f"cannot be fetched ({error})", url) from error
            if not moved_to:
                file.seek(0)
                yield File(file, PurePosixPath(unquote(urlsplit(url).path)).name or "download")
                return
            address = moved_to
        raise InputError(f"redirects more than {MOST_REDIRECTS} times", url)


def _fetch(
    url: str, file: IO[bytes], public_only: bool, deadline: float, progress: Progress
) -> str | None:
    """Copy the answer to the file, or return the address that it redirects to."""
    parts = urlsplit(url)
    with closing(_connect(parts, public_only)) as server:
        target = quote((parts.path or "/") + (parts.query and f"?{parts.query}"), _URL_SIGNS)
        server.request("GET", target, headers={"User-Agent": "Nisel", "Host": _host(parts)})
        response = server.getresponse()
        if response.status in _REDIRECTS and (location := response.getheader("Location")):
            return urljoin(url, location)
        if response.status != 200:
            raise InputError(f"the server answered {response.status} {response.reason[:50]}")
        expected = response.length or 0
        while block := response.read1(limits.MEBIBYTE):
            file.write(block)
            if max(file.tell(), expected) > limits.UPLOAD_BYTES:
                raise InputError(f"larger than the limit of {limits.in_units(limits.UPLOAD_BYTES)}")
            if time.monotonic() > deadline:
                raise InputError(f"took longer than the limit of {TOTAL_SECONDS} seconds")
            progress(file.tell() / expected if expected else 0, gettext_noop("Downloading"))
        if file.tell() < expected:
            raise InputError("the download was cut short")
    return None


def _host(parts: SplitResult) -> str:
    return parts.netloc.rpartition("@")[2]


def _connect(parts: SplitResult, public_only: bool) -> http.client.HTTPConnection:
    if parts.scheme not in ("http", "https") or not parts.hostname:
        raise InputError("only http and https addresses can be imported")
    port = parts.port or (443 if parts.scheme == "https" else 80)
    found = socket.getaddrinfo(parts.hostname, port, type=socket.SOCK_STREAM)
    addresses = [str(info[4][0]) for info in found]
    if public_only and not all(map(is_public, addresses)):
        raise InputError("the address is not on the public internet; upload the file instead")
    # Connecting to the checked address, not to the name, leaves DNS no second answer to give.
    server = http.client.HTTPConnection(parts.hostname, port)
    for address in addresses:
        try:
            server.sock = socket.create_connection((address, port), SILENCE_SECONDS)
            break
        except OSError:
            if address == addresses[-1]:
                raise
    if parts.scheme == "https":
        context = ssl.create_default_context()
        server.sock = context.wrap_socket(server.sock, server_hostname=parts.hostname)
    return server


def is_public(address: str) -> bool:
    parsed = ipaddress.ip_address(address)
    parsed = getattr(parsed, "ipv4_mapped", None) or getattr(parsed, "sixtofour", None) or parsed
    return parsed.is_global and not parsed.is_multicast and not parsed.is_reserved
