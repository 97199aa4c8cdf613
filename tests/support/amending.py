"""Short ways to fill the lexicon and to look at it, for the tests of amendments."""

import io
import wave

import lxml.html

from dictionary.models import Entry, Form, Sense
from lexicon.amendments import accept, propose
from lexicon.kinds import KINDS
from lexicon.models import Affix, Cluster, Membership, Word


def publish(kind, **change):
    """Add something through an accepted amendment, and return its id."""
    return accept(propose(kind=kind, action="add", change=change).pk, moderator=None).target_id


def family(*words, **fields):
    return publish("cluster", headword=words[0], words=list(words), **fields)


def entry(headword, gloss, **fields):
    fields = {"part_of_speech": "noun", "senses": [{"gloss": gloss}], **fields}
    return publish("entry", headword=headword, **fields)


def change(kind, target, author=None, action="change", **fields):
    return propose(kind=kind, action=action, target=target, change=fields, author=author)


def state(kind, pk):
    return KINDS[kind].read([pk]).get(pk)


def published():
    """Everything that the public can see."""
    return {
        name: kind.read(list(kind.model.objects.values_list("pk", flat=True)))
        for name, kind in KINDS.items()
    }


def stored_rows():
    """The size of each table, hidden rows included."""
    models = (Word, Affix, Cluster, Membership, Entry, Sense, Form)
    return {model.__name__: model._base_manager.count() for model in models}


def wav(frames=800):
    file = io.BytesIO()
    with wave.open(file, "wb") as sound:
        sound.setparams((1, 2, 8000, 0, "NONE", ""))
        sound.writeframes(b"\x10\x00" * frames)
    return file.getvalue()


def form_values(response):
    """What a browser would send for the page's amending form, left as it is."""
    [form] = lxml.html.fromstring(response.text).find_class("amending")
    values = {}
    for name, value in form.form_values():
        values.setdefault(name, []).append(value.removeprefix("\n"))
    return values
