"""Labelled arguments from another library than the data's, which cannot align them."""

from typing import Any

from rankfold._columns import is_of


def admit(argument: str, value: Any, index: Any, library: str) -> Any:
    """`value`, computed if it is a dask frame, unless its labels would be ignored in silence.

    `index` has the labels of the data's rows, or is None, and `library` is the data's.
    """
    if is_of(value, "dask.dataframe", "Series", "DataFrame"):
        value = value.compute()
    labels = None
    if library != "pandas" and is_of(value, "pandas", "Series", "DataFrame"):
        labels = value.index
    elif library != "xarray" and is_of(value, "xarray", "DataArray") and value.dims:
        labels = value.indexes.get(value.dims[0])
    if labels is not None and index is not None and not labels.equals(index):
        raise ValueError(
            f"`{argument}` has other labels than the data: convert it to {library} to pair them by"
            " label, or pass its `to_numpy()` to pair them by position"
        )
    return value
