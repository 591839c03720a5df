"""From any way to give counts to the few forms that the compiled part reads."""

from __future__ import annotations

import numbers
import os
from collections.abc import Mapping
from typing import Any, NamedTuple, Protocol, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._arrays import Numbers, real_array
from ._checks import Path, flag, optional_whole, optional_word, path_text, whole, word, wrong_type

NAME = "the counts"


class Shots(Protocol):
    """Qiskit's BitArray and Result."""

    def get_counts(self) -> Any: ...


CountsLike: TypeAlias = Mapping[Any, Any] | Shots | Path | Numbers


class GivenCounts(NamedTuple):
    data: NDArray[np.float64] | tuple[list[str], NDArray[np.float64]] | str
    """A table, keys with their counts, or a path."""
    reverse: bool
    keys: str | None
    shots: int | None


def given_counts(counts: Any, reverse: bool, keys: str | None, shots: int | None) -> GivenCounts:
    reverse = flag("reverse", reverse)
    keys = optional_word("keys", keys)
    shots = optional_whole("shots", shots)
    if isinstance(counts, str | os.PathLike):
        return GivenCounts(path_text(counts), reverse, keys, shots)
    if callable(getattr(counts, "get_counts", None)):
        counts = counts.get_counts()
    if not is_keyed(counts):
        return GivenCounts(real_array(NAME, counts), reverse, keys, shots)

    outcomes = list(counts.keys())
    if not outcomes:
        raise ValueError("no outcome has been counted")
    values = real_array(NAME, [count for _, count in counts.items()])
    if values.ndim != 1:
        raise ValueError("each key must have one number as its count")
    # As text, an integer such as 10 could be mistaken for bits.
    kinds = set(map(type, outcomes))
    if keys is None and not any(issubclass(kind, str) for kind in kinds):
        keys = "decimal"
    if shots is None:
        shots = stated_shots(counts)
    texts = list(map(key_text, outcomes))
    return GivenCounts((texts, values), reverse, keys, shots)


def stated_shots(counts: object) -> int | None:
    """Qiskit's QuasiDistribution knows the shots behind its frequencies."""
    if not isinstance(counts, Mapping):
        return None
    stated = getattr(counts, "shots", None)
    if not isinstance(stated, numbers.Integral):
        return None
    return whole("the shots of the counts", stated)


def is_keyed(counts: object) -> bool:
    """Whether this is a dictionary or a Series of pandas, whose order is not that of the outcomes."""
    return isinstance(counts, Mapping) or (hasattr(counts, "items") and getattr(counts, "ndim", None) == 1)


def key_text(key: object) -> str:
    if isinstance(key, str):
        return word("a key", key)
    groups = key if isinstance(key, tuple) else (key,)
    if not all(isinstance(group, numbers.Integral) for group in groups):
        raise wrong_type("a key", "a string, an integer or a tuple of integers", key)
    return " ".join(str(int(group)) for group in groups)
