"""From any way to give a SIC to the few forms that the compiled part reads."""

from __future__ import annotations

import abc
import io
import numbers
import os
from collections.abc import Sequence
from typing import Any, NamedTuple, SupportsIndex, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._arrays import NUMERIC_KINDS, ComplexArray, Numbers, array_of, as_vector, is_list, numeric, packed
from ._checks import Path, path_text, whole, word, wrong_type
from ._decimals import has_more_digits, parts

NAME = "the SIC"


class Decimals(NamedTuple):
    vectors: Sequence[Sequence[tuple[str, str]]]
    is_frame: bool


class File(NamedTuple):
    path: str
    variable: str | None = None
    input_format: str | None = None


class ExactOrbit(NamedTuple):
    contents: bytes
    label: str


# A string is a name, a label or a path, and bytes are the contents of a file.
Given: TypeAlias = int | str | bytes | ComplexArray | Decimals | File | ExactOrbit


class StandsForSic(abc.ABC):
    """A result that can be passed on as a SIC."""

    @abc.abstractmethod
    def _given(self) -> Given: ...


SicLike: TypeAlias = SupportsIndex | Path | StandsForSic | Numbers


def given(sic: Any) -> Given:
    """The plain form of anything that can be a `sic`."""
    if isinstance(sic, StandsForSic):
        return sic._given()
    if isinstance(sic, str):
        return word(NAME, path_text(sic))
    if isinstance(sic, os.PathLike):
        return File(path_text(sic))
    if isinstance(sic, numbers.Number) or (isinstance(sic, np.ndarray) and sic.ndim == 0):
        return whole("the dimension", sic)
    if sic is None:
        raise wrong_type(NAME, "a dimension, a name, a label, an array or a path", sic)
    if is_list(sic) and sic and all(isinstance(item, StandsForSic) for item in sic):
        # A list of `PreciseVector` is a frame that keeps its digits.
        forms = [item._given() for item in sic]
        rows = [form.vectors[0] for form in forms if isinstance(form, Decimals)]
        if len(rows) == len(forms):
            return Decimals(rows, is_frame=True)
    return given_array(array_of(NAME, sic))


def given_array(array: NDArray[Any]) -> Given:
    """The plain form of an array of any shape and type."""
    # A list of kets is a stack of columns.
    if array.ndim == 3 and 1 in array.shape[1:]:
        array = array.reshape(len(array), -1)
    if array.dtype.kind == "U" or (array.dtype == object and any(map(has_more_digits, array.flat))):
        return decimals(array)

    array = as_vector(array)
    # Two real columns are the parts of a fiducial, as numpy.loadtxt gives them. No real frame is a SIC in d = 2.
    if array.shape[1:] == (2,) and array.dtype.kind in NUMERIC_KINDS and array.dtype.kind != "c":
        return packed(array, np.float64).view(np.complex128).reshape(-1)
    array = packed(numeric(NAME, array), np.complex128)
    if array.ndim == 1 or array.shape == (array.shape[1] ** 2, array.shape[1]):
        return array

    # Effects, a projector, or vectors as columns: the reader of files tells those apart.
    contents = io.BytesIO()
    np.save(contents, array)
    return contents.getvalue()


def decimals(array: NDArray[Any]) -> Decimals:
    """A fiducial or a frame, with every digit of its entries."""
    array = as_vector(array)
    if array.ndim > 2:
        raise ValueError(f"with more digits than a float has, {NAME} must be a vector, or a matrix with one a row")
    rows = [[parts(NAME, entry) for entry in row] for row in np.atleast_2d(array)]
    # Here too, two real columns are the parts of a fiducial.
    if array.shape[1:] == (2,) and all(imaginary == "0" for row in rows for _, imaginary in row):
        return Decimals([[(first[0], second[0]) for first, second in rows]], is_frame=False)
    return Decimals(rows, is_frame=array.ndim == 2)
