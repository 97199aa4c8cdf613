"""What a kind must do: validate a change, read and write its rows, and describe them."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from django.db.models import QuerySet
from django_stubs_ext import StrOrPromise
from rest_framework.serializers import Serializer

from lexicon.errors import InputError
from lexicon.kinds.spellings import stage_words
from lexicon.models import Action, Amendment, Batch

# One row with everything that belongs to it, as JSON.
State = dict[str, Any]


class AmendmentError(InputError):
    """An amendment cannot be saved, posted or decided. A form shows this beside ``field``."""

    def __init__(self, cause: StrOrPromise, *, field: str | None = None) -> None:
        super().__init__(str(cause))
        self.field = field


@dataclass(eq=False, slots=True)
class Step:
    """One row going from one state to another. None stands for no row."""

    target_id: int | None
    before: State | None
    after: State | None

    @property
    def pk(self) -> int:
        """The id of a row that exists, or has been written."""
        assert self.target_id is not None
        return self.target_id

    def changes(self, field: str) -> bool:
        return self.after is not None and (self.before or {}).get(field) != self.after[field]


@dataclass(frozen=True)
class Conflict:
    """Why an amendment cannot be applied as it stands."""

    message: str
    can_be_overruled: bool = False


class Kind(ABC):
    name: ClassVar[str]
    label: ClassVar[StrOrPromise]
    model: ClassVar[Any]
    # The title of each action that the kind allows.
    actions: ClassVar[Mapping[str, StrOrPromise]]
    # The fields that an amendment may change. A state may hold others, for bookkeeping.
    labels: ClassVar[Mapping[str, StrOrPromise]]
    blank: ClassVar[State]
    # Sorted lists whose items come and go independently, so that changes to them never conflict.
    set_fields: ClassVar[Collection[str]] = ()
    # Whether a bulk decision writes its additions beforehand, hidden in a batch.
    stages_additions: ClassVar[bool] = False
    # The field that names the row, which a form fills from `?word=`.
    main_field: ClassVar[str]
    # The fields that say most about a row, after its subject. A list shows these.
    gist: ClassVar[Collection[str]] = ()
    # The dotted path of the form for additions and changes, and of any action's own form.
    form: ClassVar[str]
    other_forms: ClassVar[Mapping[str, str]] = {}

    @abstractmethod
    def shape(self, action: str) -> type[Serializer[Any]]:
        """Return the types and limits of an addition or change. An unfinished draft fits too."""

    @abstractmethod
    def check(self, state: State, before: State | None) -> None:
        """Raise AmendmentError unless the state is complete and may be published."""

    @abstractmethod
    def read(self, ids: Collection[int]) -> dict[int, State]:
        """Return the state of those rows that are published."""

    @abstractmethod
    def write(self, steps: Sequence[Step], batch: Batch) -> None:
        """Take steps, at most one for each row, and fill in the ids of new rows."""

    @abstractmethod
    def obstacles(self, steps: Sequence[Step]) -> Iterator[tuple[Step, Conflict]]:
        """Yield the steps that clash with other rows, or with an earlier step."""

    @abstractmethod
    def matching(self, state: State) -> QuerySet[Any]:
        """Return the rows that a state from another site could stand for."""

    def require_action(self, action: str) -> None:
        if action not in self.actions:
            message = f"the action must be one of {', '.join(self.actions)}"
            raise AmendmentError(message, field="action")

    def subject(self, state: State) -> str:
        return str(state.get(self.main_field, ""))

    def spellings(self, state: State) -> Collection[str]:
        """Return the spellings that need a Word row."""
        return ()

    def prepare(self, steps: Sequence[Step], batch: Batch) -> None:
        """Stage what ``write`` will need, so that it has less to do."""
        stage_words((text for s in steps if s.after for text in self.spellings(s.after)), batch)

    def identity(self, action: str, target_id: int | None, base: State, change: State) -> Any:
        """Return JSON that is equal for proposals of the same thing."""
        differences = dict(change)
        for field in self.set_fields:
            if field in change:
                differences[field] = sorted(set(change[field]) ^ set(base.get(field, ())))
        return [target_id, differences]

    def targets(self, amendment: Amendment) -> list[int]:
        """Return the ids of the rows that an amendment needs."""
        return [amendment.target_id] if amendment.target_id else []

    def intent(self, amendment: Amendment, states: Mapping[int, State | None]) -> list[Step]:
        """Return the steps that the author meant, from the version that the author saw."""
        if amendment.action == Action.ADD:
            return [Step(None, None, self.blank | amendment.change)]
        after = None if amendment.action == Action.DELETE else amendment.base | amendment.change
        return [Step(amendment.target_id, amendment.base, after)]

    def moderated(self, before: State | None, after: State) -> State:
        """Return a state with the bookkeeping that a moderator's approval brings."""
        return after | {"is_starter": False} if "is_starter" in after else after

    def describe(self, field: str, value: Any) -> list[str]:
        """Return a field's value as items of text, which a difference marks one by one."""
        if isinstance(value, list):
            return [str(item) for item in value]
        return [] if value in ("", None) else [str(value)]

    def editable(self, state: State) -> State:
        return {field: state.get(field, self.blank[field]) for field in self.labels}
