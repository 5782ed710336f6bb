"""Immutable data classes that are quick to define and to build."""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform

_Class = TypeVar("_Class", bound=type)
_MADE_LATE = ("__init__", "__dataclass_fields__", "__match_args__")


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def record(cls: _Class) -> _Class:
    """As `dataclass(frozen=True)`, except that the type checker alone forbids assignment.

    That compiles six methods for each class, which was a fifth of a short run.
    This compiles one, and only when the class is first used.
    """
    cls.__doc__ = cls.__doc__ or cls.__name__  # or one is made from its signature, slowly
    for name in _MADE_LATE:
        setattr(cls, name, _OnFirstUse(cls, name))
    compared: Callable[[object], object]

    def first_compared(instance: object) -> object:
        nonlocal compared
        compared = attrgetter(*[each.name for each in fields(cls) if each.compare] or ["__class__"])
        return compared(instance)

    def equals(self: object, other: object) -> bool:
        if other.__class__ is not self.__class__:
            return NotImplemented  # type: ignore[no-any-return]
        return bool(compared(self) == compared(other))

    compared = first_compared
    methods: dict[str, Callable[..., Any]] = {
        "__eq__": equals,
        "__hash__": lambda self: hash(compared(self)),
        "__repr__": _written,
    }
    for name, method in methods.items():
        if vars(cls).get(name) is None:
            setattr(cls, name, method)
    return cls


class _OnFirstUse:
    """Stands for one thing that `dataclass` gives a class, and applies it when that is looked up."""

    def __init__(self, cls: type, name: str) -> None:
        self._cls, self._name = cls, name

    def __get__(self, instance: object, owner: type) -> object:
        for name in _MADE_LATE:
            delattr(self._cls, name)
        dataclass(self._cls, repr=False, eq=False)
        made = vars(self._cls)[self._name]
        return made.__get__(instance, owner) if callable(made) else made


def _written(self: Any) -> str:
    values = (f"{each.name}={getattr(self, each.name)!r}" for each in fields(self) if each.repr)
    return f"{type(self).__qualname__}({', '.join(values)})"
