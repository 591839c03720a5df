"""Numbers of any precision, to and from decimal text."""

from __future__ import annotations

import decimal
import math
import numbers
import re
from typing import Any

from ._arrays import number

# An unsigned decimal. The quantifiers leave only one way to match, so long text takes linear time.
UNSIGNED = r"(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?"
IMAGINARY = re.compile(rf"(?P<imaginary>[+-]?{UNSIGNED})[ij]")
COMPLEX = re.compile(rf"(?P<real>[+-]?{UNSIGNED})(?:(?P<imaginary>[+-]{UNSIGNED})[ij])?")

# The significant digits that fix a double.
DOUBLE_DIGITS = 17

# The digits kept beyond a binary number's own, so that it reads back the same.
GUARD_DIGITS = 2


def has_more_digits(entry: object) -> bool:
    """Whether this is text, a Decimal or a number of mpmath, which floating point would round."""
    return isinstance(entry, str | decimal.Decimal) or hasattr(entry, "_mpf_") or hasattr(entry, "_mpc_")


def parts(name: str, entry: Any) -> tuple[str, str]:
    """The real and the imaginary part of a number, with all their digits."""
    if isinstance(entry, str):
        return parts_of_text(entry)
    if isinstance(entry, decimal.Decimal):
        return str(entry), "0"
    if isinstance(entry, numbers.Integral):
        return str(decimal.Decimal(int(entry))), "0"
    if hasattr(entry, "_mpc_"):
        real, imaginary = entry._mpc_
        return text_of_binary(*real), text_of_binary(*imaginary)
    if hasattr(entry, "_mpf_"):
        return text_of_binary(*entry._mpf_), "0"
    rounded = number(name, entry)
    return repr(rounded.real), repr(rounded.imag)


def parts_of_text(text: str) -> tuple[str, str]:
    """The parts of a number as Python, NumPy or mpmath prints it."""
    bare = text.strip().removeprefix("(").removesuffix(")")
    bare = bare.replace(" + ", "+").replace(" - ", "-")
    match = COMPLEX.fullmatch(bare) or IMAGINARY.fullmatch(bare)
    if match is None:
        raise ValueError(f"{text[:40]!r} is no number such as '0.5' or '0.5-0.25j'")
    found = match.groupdict("0")
    return found.get("real", "0"), found["imaginary"]


def text_of_binary(sign: int, mantissa: int, exponent: int, bits: int) -> str:
    """A number of mpmath, from its raw parts. Its own `str` would round to the current precision."""
    if mantissa == 0:
        # Infinities and NaN have no mantissa either.
        if exponent != 0:
            raise ValueError("an entry is not finite")
        return "0"
    digits = max(DOUBLE_DIGITS, math.ceil(bits * math.log10(2))) + GUARD_DIGITS
    context = decimal.Context(prec=digits, Emin=decimal.MIN_EMIN, Emax=decimal.MAX_EMAX, traps=[])
    size = context.multiply(decimal.Decimal(int(mantissa)), context.power(2, int(exponent)))
    return f"-{size}" if sign else str(size)


def binary_of_text(mpmath: Any, text: str) -> Any:
    """An mpf at the current precision. mpmath's own parser stops at Python's limit of 4300 digits for an integer."""
    sign, digits, exponent = decimal.Decimal(text).as_tuple()
    mantissa = int(decimal.Decimal((sign, digits, 0)))
    return mpmath.mpf(mantissa) * mpmath.mpf(10) ** exponent
