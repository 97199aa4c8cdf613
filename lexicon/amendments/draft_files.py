"""The file in which drafts pass from one person, or one site, to another."""

import base64
import json
import re
from collections.abc import Iterable
from typing import Any

from django.core.files.storage import default_storage
from django.db import transaction
from django.utils.translation import gettext as _
from rest_framework import serializers

from accounts.models import User
from lexicon.amendments.drafts import drafts_of, require_room
from lexicon.amendments.proposing import compose
from lexicon.amendments.recordings import name_for, read_recording, store_recording
from lexicon.errors import InputError
from lexicon.files import Source, open_bytes, source_name
from lexicon.kinds import AmendmentError, Kind, State, kind_named
from lexicon.kinds.shapes import Base64, Comment, Id, fitted
from lexicon.maltese import normalise_word
from lexicon.models import Action, Amendment

FORMAT = "nisel-drafts"
FORMAT_VERSION = 1
LARGEST_FILE = 50_000_000
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")


class DraftRecord(serializers.Serializer[Any]):
    kind = serializers.CharField()
    action = serializers.CharField()
    target = Id(allow_null=True, default=None)
    base = serializers.DictField(default=dict)
    change = serializers.DictField(default=dict)
    comment = Comment()
    # The families that the change names by number, so that another site can find its own.
    families = serializers.DictField(child=serializers.DictField(), default=dict)
    recording = Base64()


def export_drafts(drafts: Iterable[Amendment]) -> str:
    file = {"format": FORMAT, "version": FORMAT_VERSION, "drafts": [_record(d) for d in drafts]}
    return json.dumps(file, ensure_ascii=False, indent=1) + "\n"


def _record(draft: Amendment) -> State:
    record = {
        name: getattr(draft, name) for name in ("kind", "action", "base", "change", "comment")
    }
    record["target"] = draft.target_id
    clusters = kind_named("cluster")
    named = filter(None, [draft.change.get("other"), *draft.change.get("families", ())])
    if families := clusters.read(list(named)):
        record["families"] = {pk: clusters.editable(state) for pk, state in families.items()}
    if (audio := draft.change.get("audio")) and default_storage.exists(audio):
        record["recording"] = base64.b64encode(read_recording(audio)).decode()
    return record


def import_drafts(source: Source, *, author: User) -> int:
    """Add a file's drafts to the author's, all or none. Return how many were new."""
    name = source_name(source)
    known = {_content(draft) for draft in drafts_of(author)}
    records = _records(source, name)
    require_room(author, len(records) - len(known))
    drafts, recordings = [], []
    for number, data in enumerate(records, 1):
        try:
            record = fitted(DraftRecord, data)
            draft = _draft(record, author)
        except AmendmentError as error:
            place = _("draft %(number)s") % {"number": number}
            cause = ": ".join(filter(None, [place, error.field, error.cause]))
            raise InputError(cause, name) from error
        if _content(draft) not in known:
            known.add(_content(draft))
            drafts.append(draft)
            recordings.append(record.get("recording"))
    with transaction.atomic():
        require_room(author, len(drafts))
        Amendment.objects.bulk_create(drafts)
        for content in filter(None, recordings):
            store_recording(content)
    return len(drafts)


def _content(draft: Amendment) -> str:
    return json.dumps([draft.kind, draft.action, draft.target_id, draft.change], sort_keys=True)


def _records(source: Source, name: str) -> list[Any]:
    with open_bytes(source) as member:
        content = member.stream.read(LARGEST_FILE + 1)
    if len(content) > LARGEST_FILE:
        cause = _("the file is larger than %(limit)s MB") % {"limit": LARGEST_FILE // 10**6}
        raise InputError(cause, name)
    not_drafts = _("this is not a file of drafts exported from Nisel")
    try:
        file = json.loads(content)
    except (ValueError, RecursionError) as error:
        raise InputError(not_drafts, name, getattr(error, "lineno", None)) from error
    if not isinstance(file, dict) or file.get("format") != FORMAT:
        raise InputError(not_drafts, name)
    if str(file.get("version")) != str(FORMAT_VERSION):
        raise InputError(_("the file comes from a newer version of Nisel"), name)
    if not isinstance(file.get("drafts"), list):
        raise InputError(not_drafts, name)
    return file["drafts"]


def _draft(record: State, author: User) -> Amendment:
    kind, change = kind_named(record["kind"]), record["change"]
    target, base = None, None
    if record["action"] != Action.ADD:
        target, base = _found_here(kind, record["target"], record["base"])
    clusters = kind_named("cluster")
    here = {key: _found_here(clusters, None, state)[0] for key, state in record["families"].items()}
    if "other" in change:
        change["other"] = here.get(str(change["other"]))
    if isinstance(change.get("families"), list):
        change["families"] = [pk for key in change["families"] if (pk := here.get(str(key)))]
    if record.get("recording"):
        change["audio"] = name_for(record["recording"])
    elif change.get("audio"):
        raise AmendmentError(_("The recording is missing."), field="audio")
    details = {"comment": record["comment"], "author": author, "base": base}
    return compose(kind=kind.name, action=record["action"], target=target, change=change, **details)


def _found_here(kind: Kind, pk: int | None, base: State) -> tuple[int | None, State]:
    """Return this site's id for a row that a file describes, if it has one, and the description."""
    base = _version(kind, base)
    candidates = kind.read(list(kind.matching(base).values_list("pk", flat=True)[:50]))

    def likeness(candidate: int) -> tuple[int, bool]:
        return sum(candidates[candidate][name] == base[name] for name in base), candidate == pk

    return max(candidates, key=likeness, default=None), base


def _version(kind: Kind, base: State) -> State:
    """Check a version's shape, but keep it to the letter: any difference would be a conflict."""
    checked = fitted(kind.shape(Action.CHANGE), {k: v for k, v in base.items() if k != "audio"})
    audio = {"audio": normalise_word(str(base.get("audio", "")))[:200]}
    exact = {name: base[name] for name in checked if _alike(base[name], checked[name])}
    return kind.editable(checked | exact | audio)


def _alike(given: Any, checked: Any) -> bool:
    """Say whether two values differ in nothing but how their text is written."""
    if isinstance(given, dict) and isinstance(checked, dict):
        return given.keys() == checked.keys() and all(_alike(given[k], checked[k]) for k in given)
    if isinstance(given, list) and isinstance(checked, list):
        return len(given) == len(checked) and all(map(_alike, given, checked))
    if isinstance(given, str) and isinstance(checked, str):
        return not _UNSTORABLE.search(given)
    return type(given) is type(checked)
