from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from lexicon.kinds.base import AmendmentError, Conflict, Kind, State, Step
from lexicon.kinds.memberships import families_holding, read_families, write_families
from lexicon.kinds.shapes import Id, RootText, SetOf, Shape, Text, check_root, choice, require_word
from lexicon.maltese import collation_key
from lexicon.models import Action, Amendment, Batch, Cluster, FamilyType

MOST_MEMBERS = 5000


class ClusterChange(Shape):
    headword = Text()
    words = SetOf(child=Text(), required=False, max_length=MOST_MEMBERS, help_text="All members.")
    type = choice(FamilyType)
    root = RootText()  # type: ignore[assignment]
    stem = Text(100)


class ClusterSplit(Shape):
    headword = Text(help_text="The headword of the new family.")
    words = SetOf(
        child=Text(), required=False, max_length=MOST_MEMBERS, help_text="The members that leave."
    )


class ClusterMerge(Shape):
    other = Id(required=False, allow_null=True, help_text="The family that joins the target.")


class ClusterKind(Kind):
    name = "cluster"
    label = _("word family")
    model = Cluster
    actions = {
        Action.ADD: _("Add a word family"),
        Action.CHANGE: _("Change a word family"),
        Action.MERGE: _("Merge two word families"),
        Action.SPLIT: _("Split a word family"),
        Action.DELETE: _("Delete a word family"),
    }
    labels = {
        "headword": _("headword"),
        "words": _("words"),
        "type": _("type"),
        "root": _("root"),
        "stem": _("stem"),
    }
    blank = {"headword": "", "words": [], "type": "", "root": "", "stem": "", "is_starter": False}
    set_fields = ["words"]
    stages_additions = True
    form = "lexicon.forms.clusters.ClusterForm"
    other_forms = {
        Action.MERGE: "lexicon.forms.clusters.MergeForm",
        Action.SPLIT: "lexicon.forms.clusters.SplitForm",
    }
    gist = ["words"]
    main_field = "headword"

    def shape(self, action: str) -> type[Shape]:
        shapes: dict[str, type[Shape]] = {Action.MERGE: ClusterMerge, Action.SPLIT: ClusterSplit}
        return shapes.get(action, ClusterChange)

    def check(self, state: State, before: State | None) -> None:
        require_word(state["headword"], "headword")
        if state["headword"] not in state["words"]:
            raise AmendmentError(_("The headword must be one of the words."), field="headword")
        if not 2 <= len(state["words"]) <= MOST_MEMBERS:
            message = _("A word family has from two to %(most)s words.") % {"most": MOST_MEMBERS}
            raise AmendmentError(message, field="words")
        check_root(state, before)

    def spellings(self, state: State) -> Collection[str]:
        return state["words"]

    def identity(self, action: str, target_id: int | None, base: State, change: State) -> Any:
        if action == Action.MERGE:
            return sorted([target_id or 0, change.get("other") or 0])
        if action == Action.CHANGE:
            return super().identity(action, target_id, base, change)
        # The same words are the same family, whichever of them heads it.
        return [target_id, change.get("words")]

    def targets(self, amendment: Amendment) -> list[int]:
        return [pk for pk in (amendment.target_id, amendment.change.get("other")) if pk]

    def intent(self, amendment: Amendment, states: Mapping[int, State | None]) -> list[Step]:
        family = states.get(amendment.target_id or 0)
        if family and amendment.action == Action.MERGE:
            return self._merging(amendment, family, states)
        if family and amendment.action == Action.SPLIT:
            return self._splitting(amendment, family)
        return super().intent(amendment, states)

    def _merging(
        self, amendment: Amendment, family: State, states: Mapping[int, State | None]
    ) -> list[Step]:
        other_id = amendment.change.get("other")
        if other_id in (None, amendment.target_id):
            raise AmendmentError(_("Choose another word family."), field="other")
        if not (other := states.get(other_id)):
            raise AmendmentError(_("The other word family no longer exists."), field="other")
        merged = {field: family[field] or other[field] for field in self.labels}
        merged["words"] = sorted({*family["words"], *other["words"]})
        return [Step(amendment.target_id, family, family | merged), Step(other_id, other, None)]

    def _splitting(self, amendment: Amendment, family: State) -> list[Step]:
        new = self.blank | {"type": family["type"]} | amendment.change
        if strangers := sorted(set(new["words"]) - set(family["words"])):
            message = _("Not in this family: %(words)s.") % {"words": ", ".join(strangers[:10])}
            raise AmendmentError(message, field="words")
        if family["headword"] in new["words"]:
            raise AmendmentError(_("The headword stays with its family."), field="words")
        rest = family | {"words": sorted(set(family["words"]) - set(new["words"]))}
        return [Step(amendment.target_id, family, rest), Step(None, None, new)]

    def describe(self, field: str, value: Any) -> list[str]:
        if field == "words":
            return sorted(value, key=collation_key)
        return super().describe(
            field, FamilyType(value).label if field == "type" and value else value
        )

    def matching(self, state: State) -> QuerySet[Cluster]:
        return Cluster.objects.filter(headword__text=state["headword"])

    def read(self, ids: Collection[int]) -> dict[int, State]:
        return read_families(ids)

    def write(self, steps: Sequence[Step], batch: Batch) -> None:
        write_families(steps, batch)

    def obstacles(self, steps: Sequence[Step]) -> Iterator[tuple[Step, Conflict]]:
        """Find new families that mostly repeat a published one, or an earlier new one."""
        new = [(step, step.after) for step in steps if step.after and step.before is None]
        holders = families_holding(word for _step, state in new for word in state["words"])
        families = read_families({pk for ids in holders.values() for pk in ids})
        families.update(
            (step.target_id or 0, step.after or self.blank) for step in steps if step.before
        )
        for number, (step, state) in enumerate(new, 1):
            words = set(state["words"])
            shared = Counter(pk for word in words for pk in holders.get(word, ()))
            for pk in shared:
                members = set(families.get(pk, self.blank)["words"])
                if 2 * len(words & members) > len(words):
                    message = _("The word family of %(word)s already holds most of these words.")
                    text = message % {"word": families[pk]["headword"]}
                    yield step, Conflict(text, can_be_overruled=words != members)
                    break
            else:
                families[-number] = state
                for word in words:
                    holders[word].append(-number)
