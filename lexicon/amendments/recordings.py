"""Audio: checked by its content, stored under its hash, and served as nothing but audio."""

import hashlib
import io
import re

import mutagen
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db.models import Q
from django.http import Http404, HttpResponse
from django.utils.translation import gettext as _
from mutagen.flac import FLAC
from mutagen.mp3 import MP3
from mutagen.mp4 import MP4
from mutagen.oggopus import OggOpus
from mutagen.oggvorbis import OggVorbis
from mutagen.wave import WAVE

from lexicon.kinds import AmendmentError
from lexicon.models import Amendment, Revision

LARGEST_RECORDING = 2_000_000
CONTENT_TYPES = {
    "flac": "audio/flac",
    "m4a": "audio/mp4",
    "mp3": "audio/mpeg",
    "oga": "audio/ogg",
    "ogg": "audio/ogg",
    "opus": "audio/ogg",
    "wav": "audio/wav",
    "webm": "audio/webm",
}
RECORDING_NAME = re.compile(rf"audio/[0-9a-f]{{64}}\.(?:{'|'.join(CONTENT_TYPES)})")

_EXTENSIONS = {FLAC: "flac", MP4: "m4a", OggOpus: "ogg", OggVorbis: "ogg", WAVE: "wav", MP3: "mp3"}
# Browsers record WebM, which mutagen does not read. 0x86 is the element that names a codec.
_WEBM_START = b"\x1a\x45\xdf\xa3"
_WEBM_CODEC = re.compile(rb"\x86[\x83-\x9f]([AV])_[A-Z]")
_MP4_VIDEO_TRACK = re.compile(rb"hdlr\0{8}vide")


def name_for(content: bytes) -> str:
    """Return the name under which a recording is stored, or say why it cannot be."""
    if len(content) > LARGEST_RECORDING:
        message = _("The recording is larger than %(limit)s MB. A word needs only a few seconds.")
        raise AmendmentError(message % {"limit": LARGEST_RECORDING // 10**6}, field="audio")
    if not (extension := _extension(content)):
        message = _("This is not a recording in MP3, Ogg, WAV, FLAC, M4A or WebM format.")
        raise AmendmentError(message, field="audio")
    return f"audio/{hashlib.sha256(content).hexdigest()}.{extension}"


def _extension(content: bytes) -> str | None:
    if content.startswith(_WEBM_START):
        return "webm" if set(_WEBM_CODEC.findall(content[:4096])) == {b"A"} else None
    try:
        audio = mutagen.File(io.BytesIO(content), options=list(_EXTENSIONS))
        # An MP3 file without tags has no signature, only a run of valid frames.
        if audio is None and content.startswith(b"\xff"):
            audio = MP3(io.BytesIO(content))
    except Exception:  # A damaged file raises more than MutagenError.
        return None
    if audio is None or not audio.info.channels or getattr(audio.info, "sketchy", False):
        return None
    if isinstance(audio, MP4) and _MP4_VIDEO_TRACK.search(content):
        return None
    return _EXTENSIONS[type(audio)]


def store_recording(content: bytes) -> str:
    name = name_for(content)
    if default_storage.exists(name) and default_storage.size(name) != len(content):
        default_storage.delete(name)  # An earlier write was cut short.
    if not default_storage.exists(name):
        saved = default_storage.save(name, ContentFile(content))
        if saved != name:
            default_storage.delete(saved)  # Someone stored the same bytes at the same moment.
    return name


def read_recording(name: str) -> bytes:
    with default_storage.open(name) as file:
        return file.read()


def forget_recording(name: str | None) -> None:
    """Delete an uploaded recording that no amendment or revision refers to."""
    if not name or not RECORDING_NAME.fullmatch(name):
        return
    amendments = Amendment.objects.filter(Q(change__audio=name) | Q(base__audio=name), kind="entry")
    revisions = Revision.objects.filter(Q(before__audio=name) | Q(after__audio=name), kind="entry")
    if not amendments.exists() and not revisions.exists():
        default_storage.delete(name)


def recording_response(name: str, byte_range: str = "") -> HttpResponse:
    """Serve a stored recording. Safari plays audio only from a server that honours ranges."""
    content_type = CONTENT_TYPES.get(name.rpartition(".")[2].lower())
    if not content_type or not default_storage.exists(name):
        raise Http404
    content = read_recording(name)
    response = HttpResponse(content, content_type, headers={"Accept-Ranges": "bytes"})
    if match := re.fullmatch(r"bytes=([0-9]{1,12})-([0-9]{0,12})", byte_range):
        first, last = int(match[1]), min(int(match[2] or len(content)), len(content) - 1)
        response.status_code, span = (206, f"{first}-{last}") if first <= last else (416, "*")
        response.content = content[first : last + 1]
        response["Content-Range"] = f"bytes {span}/{len(content)}"
    return response
