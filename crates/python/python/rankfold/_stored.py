"""The pickles of the collections, which every later release must go on reading."""

from typing import Any


def fields(state: object, name: str, counts: dict[int, int]) -> tuple[Any, ...]:
    """The fields that follow the version in a pickled `state`. `counts` has each version's number."""
    if not (isinstance(state, tuple) and state and isinstance(state[0], int)):
        raise ValueError(f"this is not a stored {name}")
    if state[0] not in counts:
        raise ValueError(
            f"the {name} is in format version {state[0]}, but this release reads up to version"
            f" {max(counts)}"
        )
    if len(state) != 1 + counts[state[0]]:
        raise ValueError(f"this is not a stored {name}")
    return state[1:]


def make_as_object(native: Any) -> None:
    """Has `object.__new__` make the instances of a class of the extension, and of its subclasses.

    Pickles of protocols 0 and 1 call that directly, and Python allows it only if no base has a
    `__new__` in C. The collections are laid out so that it gives an empty one.
    """

    def new(cls: type, /, *_: object, **__: object) -> object:
        return object.__new__(cls)

    native.__new__ = staticmethod(new)
