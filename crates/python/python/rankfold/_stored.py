"""The version in the pickles of the collections, which every later release must go on reading."""

from typing import Any

VERSION = 1


def fields(state: object, name: str, count: int) -> tuple[Any, ...]:
    """The `count` fields that follow the version in a pickled `state`."""
    if isinstance(state, tuple) and state and state[0] != VERSION:
        raise ValueError(
            f"the {name} is in format version {state[0]}, but this release reads version {VERSION}"
        )
    if not isinstance(state, tuple) or len(state) != 1 + count:
        raise ValueError(f"this is not a stored {name}")
    return state[1:]
