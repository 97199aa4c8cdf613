from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from typing import Any

from django.core.files.storage import default_storage
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from dictionary.amending.rows import form_rows, read_entries, write_entries
from dictionary.amending.shapes import EntryChange, NewEntry
from dictionary.models import Entry
from dictionary.models.grammar import Gender, Number, Origin, PartOfSpeech, Tense, Trait
from lexicon.chunks import chunks
from lexicon.kinds import AmendmentError, Conflict, Kind, State, Step
from lexicon.kinds.shapes import Shape, check_root, require_word
from lexicon.models import Action, Batch

_CHOICES: dict[str, Any] = {
    "part_of_speech": PartOfSpeech,
    "number": Number,
    "gender": Gender,
    "tense": Tense,
    "origin": Origin,
    "traits": Trait,
}


class EntryKind(Kind):
    name = "entry"
    label = _("entry")
    model = Entry
    actions = {
        Action.ADD: _("Add an entry"),
        Action.CHANGE: _("Change an entry"),
        Action.DELETE: _("Delete an entry"),
    }
    labels = {
        "headword": _("headword"),
        "part_of_speech": _("part of speech"),
        "senses": _("meanings"),
        "forms": _("forms"),
        "number": _("number"),
        "gender": _("gender"),
        "tense": _("tense"),
        "origin": _("origin"),
        "traits": _("other attributes"),
        "root": _("root"),
        "root_variant": _("root variant"),
        "derived_form": _("derived form"),
        "ipa": _("pronunciation (IPA)"),
        "audio": _("audio"),
    }
    blank = {
        **dict.fromkeys([*labels, "slug", "external_id"], ""),
        **{name: [] for name in ("senses", "forms", "traits", "marked_forms", "moderated_fields")},
        "root_variant": 0,
        "derived_form": None,
        "source_id": None,
        "is_starter": False,
    }
    stages_additions = True
    gist = ["senses"]
    main_field = "headword"
    form = "dictionary.amending.form.EntryForm"

    def shape(self, action: str) -> type[Shape]:
        return NewEntry if action == Action.ADD else EntryChange

    def check(self, state: State, before: State | None) -> None:
        step = Step(None, before, state)
        if step.changes("headword"):
            require_word(state["headword"], "headword")
        if before is None and not state["senses"]:
            raise AmendmentError(_("Give at least one meaning."), field="senses")
        if step.changes("senses") and not all(sense["gloss"] for sense in state["senses"]):
            raise AmendmentError(_("An example needs a meaning to go with it."), field="senses")
        if not all(form["text"] for form in state["forms"]):
            raise AmendmentError(_("Each form needs a spelling."), field="forms")
        check_root(state, before)
        if step.changes("audio") and state["audio"] and not default_storage.exists(state["audio"]):
            raise AmendmentError(_("The recording is missing."), field="audio")

    def spellings(self, state: State) -> Collection[str]:
        return {state["headword"], *(row[0] for row in form_rows(state))}

    def moderated(self, before: State | None, after: State) -> State:
        """Note the fields that imports must now leave. The rest of a starter entry stays so."""
        changed = {name for name in self.labels if after[name] != (before or self.blank)[name]}
        kept = {(form["text"], form["features"]) for form in after["forms"]}
        return after | {
            "moderated_fields": sorted(changed.union(after["moderated_fields"])),
            "marked_forms": [r for r in after["marked_forms"] if r[2] or (r[0], r[1]) in kept],
        }

    def describe(self, field: str, value: Any) -> list[str]:
        if field == "senses":
            return [line for sense in value for line in _sense_lines(sense)]
        if field == "forms":
            return [f"{f['text']} ({f['features']})" if f["features"] else f["text"] for f in value]
        if field == "audio" and value:
            return [_("recording %(name)s") % {"name": value.rpartition("/")[2][:8]}]
        names = dict(_CHOICES[field].choices) if field in _CHOICES else {}
        return [str(names.get(item, item)) for item in super().describe(field, value or "")]

    def matching(self, state: State) -> QuerySet[Entry]:
        return Entry.objects.filter(
            word__text=state["headword"], part_of_speech=state["part_of_speech"]
        )

    def read(self, ids: Collection[int]) -> dict[int, State]:
        return read_entries(ids)

    def write(self, steps: Sequence[Step], batch: Batch) -> None:
        write_entries(steps, batch)

    def obstacles(self, steps: Sequence[Step]) -> Iterator[tuple[Step, Conflict]]:
        """A homograph is rare enough that a moderator should look at it first."""
        new = [(step, step.after) for step in steps if step.after and not step.before]
        glosses = defaultdict(list)
        for chunk in chunks({state["headword"] for _step, state in new}):
            ids = Entry.objects.filter(word__text__in=chunk).values_list("pk", flat=True)
            for state in read_entries(list(ids)).values():
                glosses[state["headword"], state["part_of_speech"]].append(state["senses"])
        for step, state in new:
            homographs = glosses[state["headword"], state["part_of_speech"]]
            if homographs:
                message = _("%(word)s already has an entry with this part of speech.")
                differs = bool(step.target_id) or state["senses"] not in homographs
                yield step, Conflict(message % {"word": state["headword"]}, differs)
            homographs.append(state["senses"])


def _sense_lines(sense: State) -> Iterator[str]:
    yield sense["gloss"]
    for example in sense["examples"]:
        yield f"“{example['text']}” {example['translation']}".strip()
