"""Read an entry with its meanings and forms as one state, and write a state back."""

from collections.abc import Collection, Sequence

from django.utils import timezone

from dictionary.amending.shapes import form_states
from dictionary.models import Entry, Form, Sense, Source
from dictionary.slugs import free_slugs, plain_slug
from lexicon.chunks import chunks
from lexicon.kinds import State, Step
from lexicon.kinds.spellings import stage_words
from lexicon.maltese.roots import root_key
from lexicon.models import Batch

_COLUMNS = """part_of_speech number gender tense origin traits root root_variant derived_form ipa
audio slug source_id external_id moderated_fields is_starter""".split()

# Spelling, features, is generated, is unassigned.
FormRow = tuple[str, str, bool, bool]


def read_entries(ids: Collection[int]) -> dict[int, State]:
    states: dict[int, State] = {}
    for chunk in chunks(ids):
        entries = Entry.objects.filter(pk__in=chunk).values_list("pk", "word__text", *_COLUMNS)
        found = {pk: dict(zip(["headword", *_COLUMNS], row, strict=True)) for pk, *row in entries}
        forms: dict[int, list[FormRow]] = {pk: [] for pk in found}
        for state in found.values():
            state.update(senses=[], traits=sorted(state["traits"]))
        senses = Sense.objects.filter(entry__in=found).values_list("entry", "gloss", "examples")
        for pk, gloss, stored in senses:
            examples = [{"text": "", "translation": ""} | example for example in stored]
            found[pk]["senses"].append({"gloss": gloss, "examples": examples})
        columns = ["entry", "word__text", "features", "is_generated", "is_unassigned"]
        for row in Form.objects.filter(entry__in=found).values_list(*columns):
            forms[row[0]].append(row[1:])
        for pk, rows in forms.items():
            found[pk]["forms"] = form_states(row[:2] for row in rows if not row[2])
            found[pk]["marked_forms"] = sorted(list(row) for row in rows if row[2] or row[3])
        states |= found
    return states


def form_rows(state: State | None) -> set[FormRow]:
    """Return every form: the plain ones, and those marked as generated or unassigned."""
    if state is None:
        return set()
    marked = {
        (text, features, made, loose) for text, features, made, loose in state["marked_forms"]
    }
    plain = {(form["text"], form["features"]) for form in state["forms"]}
    plain -= {row[:2] for row in marked if not row[2]}
    return marked | {(text, features, False, False) for text, features in plain}


def write_entries(steps: Sequence[Step], batch: Batch) -> None:
    for chunk in chunks(steps, 300):
        Entry.with_staged.filter(pk__in=[s.target_id for s in chunk if not s.after]).delete()
        kept = {step: step.after for step in chunk if step.after}
        joining = {step: form_rows(after) - form_rows(step.before) for step, after in kept.items()}
        texts = {row[0] for rows in joining.values() for row in rows}
        words = stage_words(texts | {after["headword"] for after in kept.values()}, batch)
        _add({step: after for step, after in kept.items() if not step.before}, words, batch)
        for step, after in kept.items():
            if step.before:
                _change(step.pk, step.before, after, words)
        Sense.with_staged.bulk_create(
            Sense(entry_id=step.target_id, position=position, batch_id=batch.pk, **sense)
            for step, after in kept.items()
            if step.changes("senses")
            for position, sense in enumerate(after["senses"])
        )
        Form.with_staged.bulk_create(
            Form(
                entry_id=step.target_id,
                word_id=words[text],
                features=features,
                is_generated=is_generated,
                is_unassigned=is_unassigned,
                batch_id=batch.pk,
            )
            for step, rows in joining.items()
            for text, features, is_generated, is_unassigned in sorted(rows)
        )


def _columns(state: State, words: dict[str, int]) -> State:
    derived = {"word_id": words[state["headword"]], "root_key": root_key(state["root"])}
    return {name: state[name] for name in _COLUMNS} | derived


def _add(states: dict[Step, State], words: dict[str, int], batch: Batch) -> None:
    """A restored entry gets its id and address back."""
    wanted = [s["slug"] or plain_slug(s["headword"], s["part_of_speech"]) for s in states.values()]
    sources = set(Source.objects.values_list("pk", flat=True))
    entries = {}
    for (step, state), slug in zip(states.items(), free_slugs(wanted), strict=True):
        state["slug"] = slug
        state["source_id"] = state["source_id"] if state["source_id"] in sources else None
        entries[step] = Entry(pk=step.target_id, batch_id=batch.pk, **_columns(state, words))
    Entry.with_staged.bulk_create(entries.values())
    for step, entry in entries.items():
        step.target_id = entry.pk


def _change(pk: int, before: State, after: State, words: dict[str, int]) -> None:
    Entry.with_staged.filter(pk=pk).update(updated_at=timezone.now(), **_columns(after, words))
    if before["senses"] != after["senses"]:
        Sense.objects.filter(entry=pk).delete()
    if leaving := form_rows(before) - form_rows(after):
        columns = ["pk", "word__text", "features", "is_generated", "is_unassigned"]
        rows = Form.objects.filter(entry=pk).values_list(*columns)
        for ids in chunks([row[0] for row in rows if row[1:] in leaving]):
            Form.with_staged.filter(pk__in=ids).delete()
