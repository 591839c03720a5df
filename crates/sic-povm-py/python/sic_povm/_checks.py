"""Checks of single arguments. Their errors name the argument, which those of the compiled part could not."""

from __future__ import annotations

import math
import numbers
import operator
import os
from typing import Any, SupportsIndex, TypeAlias

import numpy as np

Path: TypeAlias = str | os.PathLike[str]
Seed: TypeAlias = SupportsIndex | np.random.Generator | None

# The compiled part takes integers of 64 bits, and only a seed may use the top one.
LARGEST = 2**63 - 1
LARGEST_SEED = 2**64 - 1

# A message gives only the length of an integer from here on, since Python refuses to print a very long one.
LEAST_UNSHOWN = 10**30


def wrong_type(name: str, expected: str, value: object) -> TypeError:
    return TypeError(f"{name} must be {expected}, not {type(value).__name__}")


def whole(name: str, value: Any, least: int = 1, most: int = LARGEST) -> int:
    """An integer of any type. The toolkit's own limits are checked where they are defined."""
    if isinstance(value, bool | np.bool_):
        raise wrong_type(name, "an integer", value)
    try:
        number = operator.index(value)
    except TypeError:
        raise wrong_type(name, "an integer", value) from None
    if not least <= number <= most:
        bound = f"at least {least}" if number < least else f"at most {most}"
        shown = number if abs(number) < LEAST_UNSHOWN else f"a number of {number.bit_length()} bits"
        raise ValueError(f"{name} must be {bound}, not {shown}")
    return number


def optional_whole(name: str, value: object) -> int | None:
    return None if value is None else whole(name, value)


def signed(name: str, value: object) -> int:
    return whole(name, value, least=-LARGEST)


def real(name: str, value: object) -> float:
    """A real number that is not negative. It may be infinite."""
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise wrong_type(name, "a real number", value)
    try:
        number = float(value)
    except OverflowError:
        number = -math.inf if value < 0 else math.inf
    if not number >= 0:
        raise ValueError(f"{name} must be at least 0, not {number}")
    return number


def flag(name: str, value: object) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise wrong_type(name, "True or False", value)
    return bool(value)


def word(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise wrong_type(name, "a string", value)
    # A lone surrogate raises UnicodeEncodeError, which is a ValueError.
    value.encode()
    return value


def optional_word(name: str, value: object) -> str | None:
    return None if value is None else word(name, value)


def path_text(path: Path) -> str:
    text = os.fsdecode(path)
    if b"\0" in os.fsencode(text):
        raise ValueError("a path cannot hold a null character")
    return text


def seed_number(seed: Seed) -> int:
    """The seed itself, or one drawn from a generator, or for None from the system's entropy."""
    if seed is None or isinstance(seed, np.random.Generator):
        return int(np.random.default_rng(seed).integers(LARGEST))
    return whole("seed", seed, 0, LARGEST_SEED)
