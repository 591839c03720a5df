"""From whatever holds numbers to plain arrays. Other packages' objects are known by their methods alone."""

from __future__ import annotations

import math
import numbers
from collections.abc import Mapping, Sequence, Set
from typing import Any, Protocol, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from . import _core
from ._checks import wrong_type

ComplexArray: TypeAlias = NDArray[np.complex128]

# The most axes that every version of NumPy allows.
MAX_AXES = 32

# NumPy's kinds of type: boolean, signed, unsigned, floating and complex.
NUMERIC_KINDS = "biufc"


class QuantumObject(Protocol):
    """QuTiP's Qobj."""

    def full(self) -> Any: ...


class SparseMatrix(Protocol):
    """SciPy's sparse arrays and matrices."""

    def toarray(self) -> Any: ...


Numbers: TypeAlias = ArrayLike | QuantumObject | SparseMatrix | Sequence[Any]


def is_list(value: object) -> bool:
    return isinstance(value, Sequence) and not isinstance(value, str | bytes | bytearray | memoryview)


def entry_count(value: Any) -> int:
    """The entries of the array that `value` would make, found without making it. A list is judged by its first item."""
    count = 1
    for _ in range(MAX_AXES):
        if not (is_list(value) and value):
            break
        try:
            count *= len(value)
        except OverflowError:
            return _core.MAX_ENTRIES + 1
        value = value[0]
    # QuTiP and SciPy have a shape. Qiskit's operators have only `dim`, which is a pair.
    for attribute in ("dim", "shape"):
        shape = getattr(value, attribute, None)
        if isinstance(shape, tuple):
            return count * math.prod(map(int, shape))
    return count


def unwrapped(value: Any, depth: int = 0) -> Any:
    """The same numbers in a form that NumPy takes. A bra becomes its ket."""
    if isinstance(value, np.ma.MaskedArray) and np.ma.is_masked(value):
        raise ValueError("some entries of the array are masked")
    if callable(getattr(value, "full", None)):
        return value.full().conj().T if getattr(value, "isbra", False) else value.full()
    if callable(getattr(value, "toarray", None)):
        return value.toarray()
    if isinstance(value, np.ndarray) and value.dtype == object and value.ndim == 1:
        value = list(value)
    if depth == 0 and is_list(value) and value and not isinstance(value[0], numbers.Number):
        return [unwrapped(item, depth + 1) for item in value]
    return value


def array_of(name: str, value: object) -> NDArray[Any]:
    """An array with at least one axis, whose entries may be of any type."""
    expected = "an array or a list of numbers"
    if isinstance(value, Mapping | Set):
        raise wrong_type(name, expected, value)
    if entry_count(value) > _core.MAX_ENTRIES:
        raise ValueError(f"{name} is too large: the limit is {_core.MAX_ENTRIES} entries")
    try:
        array = np.asarray(unwrapped(value))
    except ValueError as error:
        raise ValueError(f"{name} makes no array: {error}") from error
    if array.ndim == 0:
        raise wrong_type(name, expected, value)
    if array.ndim > MAX_AXES or array.size == 0:
        raise ValueError(f"{name} cannot have the shape {array.shape}")
    return array


def complex_array(name: str, value: object) -> ComplexArray:
    return packed(numeric(name, array_of(name, value)), np.complex128)


def real_array(name: str, value: object) -> NDArray[np.float64]:
    array = numeric(name, array_of(name, value))
    if array.dtype.kind == "c" and array.imag.any():
        raise ValueError(f"{name} cannot be complex numbers")
    return packed(array.real, np.float64)


def numeric(name: str, array: NDArray[Any]) -> NDArray[Any]:
    """The array in one of NumPy's own types of number."""
    if array.dtype.kind in NUMERIC_KINDS:
        return array
    if array.dtype != object:
        raise TypeError(f"{name} must hold numbers, not {array.dtype.type.__name__}")
    return np.array([number(name, entry) for entry in array.flat]).reshape(array.shape)


def number(name: str, entry: Any) -> complex:
    """NumPy's own conversion would read None as NaN, and text as a number."""
    try:
        if not isinstance(entry, str):
            return complex(entry)
    except OverflowError:
        raise ValueError(f"an entry of {name} is too large for floating point") from None
    except TypeError:
        pass
    raise TypeError(f"{name} must hold numbers, not {type(entry).__name__}")


def packed(array: NDArray[Any], dtype: DTypeLike) -> NDArray[Any]:
    """The array as the compiled part reads it: of this type, aligned, and in C order."""
    return np.require(array, dtype, ["C", "A", "E"])


def as_vector(array: NDArray[Any]) -> NDArray[Any]:
    """A row or a column as a vector, and any other array as it is."""
    return array.reshape(-1) if array.ndim == 2 and 1 in array.shape else array


def converted(array: NDArray[Any], dtype: DTypeLike | None, copy: bool | None) -> NDArray[Any]:
    """The result of `__array__` for an object that holds `array`."""
    result = np.array(array, dtype) if copy else np.asarray(array, dtype)
    if copy is False and result is not array:
        raise ValueError("another type needs a copy")
    return result


def computed(array: NDArray[Any], dtype: DTypeLike | None, copy: bool | None) -> NDArray[Any]:
    """The result of `__array__` for an object that has to compute `array`."""
    if copy is False:
        raise ValueError("this object holds no array that could be shared")
    return np.asarray(array, dtype)
