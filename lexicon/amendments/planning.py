"""Work out what amendments would do to the lexicon as it is now, without writing anything."""

from collections.abc import Callable, Collection, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from lexicon.kinds import AmendmentError, Conflict, Kind, State, Step, kind_named
from lexicon.models import Action, Amendment

States = Mapping[int, State | None]


@dataclass(eq=False)
class Plan:
    amendment: Amendment
    steps: list[Step] = field(default_factory=list)
    conflicts: list[Conflict] = field(default_factory=list)
    # Set when the result would be invalid, and not merely out of date.
    fault: AmendmentError | None = None


def plan_acceptance(
    kind: Kind, amendments: Sequence[Amendment], *, together: bool = True
) -> list[Plan]:
    """Plan each amendment; ``together``, each follows on the ones before it."""
    ids = {pk for amendment in amendments for pk in kind.targets(amendment)}
    plans = _plan(kind, amendments, ids, kind.intent, together)
    for step in (step for plan in plans for step in plan.steps):
        if step.after:
            step.after = kind.moderated(step.before, step.after)
    return plans


def plan_reversal(
    kind: Kind, amendments: Sequence[Amendment], undoing: Mapping[int, list[Step]]
) -> list[Plan]:
    """Plan to take the steps that ``undoing`` holds under each amendment's id."""
    ids = {step.target_id for steps in undoing.values() for step in steps if step.target_id}
    return _plan(kind, amendments, ids, lambda amendment, states: undoing[amendment.pk], True)


def _plan(
    kind: Kind,
    amendments: Sequence[Amendment],
    ids: Collection[int],
    intent: Callable[[Amendment, States], list[Step]],
    together: bool,
) -> list[Plan]:
    published = kind.read(ids)
    blocked: dict[int, Plan] = {}
    # A blocked plan must leave no trace in those after it, so they are made again without it.
    while True:
        states: dict[int, State | None] = dict(published)
        plans = []
        for index, amendment in enumerate(amendments):
            plans.append(plan := blocked.get(index) or _one_plan(kind, amendment, intent, states))
            if together and not plan.conflicts:
                for step in plan.steps:
                    if step.target_id:
                        states[step.target_id] = step.after
        clear = {index: plan for index, plan in enumerate(plans) if not plan.conflicts}
        owners = {step: index for index, plan in clear.items() for step in plan.steps}
        found = list(kind.obstacles(list(owners)))
        if not together:  # Some of these may clash only with each other.
            suspects = {owners[step] for step, _conflict in found}
            found = [each for index in suspects for each in kind.obstacles(plans[index].steps)]
        # Putting back what was there before needs nobody's leave to look like something else.
        found = [(s, c) for s, c in found if not (s.target_id and c.can_be_overruled)]
        for step, conflict in found:
            plan = blocked[owners[step]] = plans[owners[step]]
            plan.conflicts.append(conflict)
        touched = any(s.target_id for step, _conflict in found for s in plans[owners[step]].steps)
        if not (together and touched):
            return plans


def _one_plan(
    kind: Kind,
    amendment: Amendment,
    intent: Callable[[Amendment, States], list[Step]],
    states: States,
) -> Plan:
    plan = Plan(amendment)
    try:
        for step in intent(amendment, states):
            plan.steps.append(_rebased(kind, step, states, plan.conflicts))
        for step in plan.steps:
            if step.after and not (step.target_id and step.before is None):
                kind.check(step.after, step.before)
    except AmendmentError as error:
        plan.fault = error
        plan.conflicts.append(Conflict(str(error)))
    return plan


def _rebased(kind: Kind, step: Step, states: States, conflicts: list[Conflict]) -> Step:
    """Carry a step from the version that it was written for to the present one."""
    base, wanted = step.before, step.after
    now = states.get(step.target_id or 0)
    if base is None:
        if now:
            raise AmendmentError(_("It has been restored already."))
        return Step(step.target_id, None, wanted)
    if now is None:
        raise AmendmentError(_("What this amends is no longer in the lexicon."))
    moved = [name for name in kind.labels if name in base and now[name] != base[name]]
    if wanted is None:
        conflicts.extend(_moved_on(kind, name, base, now) for name in moved)
        return Step(step.target_id, now, None)
    after = dict(now)
    for name in (name for name in wanted if wanted[name] != base.get(name)):
        if name in kind.set_fields:
            old, new = set(base[name]), set(wanted[name])
            after[name] = sorted(set(now[name]) - (old - new) | (new - old))
        # Bookkeeping goes back only if no later change relies on it.
        elif name in kind.labels or not moved:
            after[name] = wanted[name]
            if name in moved and now[name] != wanted[name]:
                conflicts.append(_moved_on(kind, name, base, now))
    return Step(step.target_id, now, after)


def _moved_on(kind: Kind, name: str, base: State, now: State) -> Conflict:
    def text(state: State) -> str:
        items = kind.describe(name, state[name])
        shown = "; ".join(items[:12]) + ("…" if items[12:] else "")
        return f"“{shown}”" if items else _("nothing")

    message = _(
        "The field “%(field)s” has changed since this was written, from %(old)s to %(new)s."
    )
    values = {"field": kind.labels[name], "old": text(base), "new": text(now)}
    return Conflict(message % values, can_be_overruled=True)


def rebased_on_present(amendment: Amendment) -> Amendment:
    """Return a copy written for the published version. In a conflict, the proposal prevails."""
    kind, copied = kind_named(amendment.kind), copy(amendment)
    [plan] = plan_acceptance(kind, [amendment])
    if plan.steps and (now := plan.steps[0].before):
        copied.base = kind.editable(now)
        if amendment.action == Action.CHANGE and (after := plan.steps[0].after):
            copied.change = {name: after[name] for name in amendment.change}
    return copied
