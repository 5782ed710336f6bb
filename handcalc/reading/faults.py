"""Gathers a file's faults, so that one refusal names all that do not follow from each other."""

from collections.abc import Iterator
from contextlib import contextmanager

from handcalc.basics.errors import HandcalcError
from handcalc.reading import limits


class Faults:
    def __init__(self) -> None:
        self._found: dict[tuple[str, str], HandcalcError] = {}
        self.layout_is_known = True
        """False once a fault leaves joints or members in doubt, so that nothing may be judged by them."""

    def __bool__(self) -> bool:
        return bool(self._found)

    def copy(self) -> "Faults":
        twin = Faults()
        twin._found, twin.layout_is_known = dict(self._found), self.layout_is_known
        return twin

    def clear(self) -> None:
        self._found.clear()

    def add(self, refusal: HandcalcError) -> None:
        for fault in (refusal, *refusal.others):
            if len(self._found) < limits.FAULTS:
                self._found.setdefault((fault.cause, fault.mend), fault)

    @contextmanager
    def noted(self, *, hides_layout: bool = False) -> Iterator[None]:
        try:
            yield
        except HandcalcError as refusal:
            self.add(refusal)
            self.layout_is_known &= not hides_layout
            if len(self._found) >= limits.FAULTS:
                self.refuse_any()

    def refusal(self) -> HandcalcError:
        first, *others = self._found.values()
        return HandcalcError(first.cause, first.mend, first.place, tuple(others))

    def refuse_any(self) -> None:
        if self:
            raise self.refusal() from None
