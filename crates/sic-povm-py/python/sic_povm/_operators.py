"""Displacements and Clifford operators."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, SupportsIndex, TypeAlias

from numpy.typing import DTypeLike, NDArray

from . import _core
from ._arrays import ComplexArray, Numbers, as_vector, complex_array, computed
from ._call import Call
from ._checks import signed, whole, word, wrong_type

Pair: TypeAlias = Iterable[SupportsIndex]


def two_items(name: str, value: Any) -> tuple[Any, Any]:
    try:
        first, second = value
    except TypeError:
        raise wrong_type(name, "a pair", value) from None
    except ValueError:
        raise ValueError(f"{name} must have two items") from None
    return first, second


def two_integers(name: str, value: object) -> tuple[int, int]:
    first, second = two_items(name, value)
    return signed(f"an entry of {name}", first), signed(f"an entry of {name}", second)


class Clifford:
    """An extended Clifford operator D_p U_F, which takes each D_q to D_{Fq} up to a phase.

    `a @ b` is the product in which b acts first, and `a ** n` any power. Those, `==` and `order` ignore phases.

    Parameters
    ----------
    matrix
        The rows of F, whose determinant is ±1 modulo d, or modulo 2d for even d. With −1 the operator is antiunitary.
        The names "zauner", "fourier", "fibonacci" and "conjugation" stand for their matrices.
    displacement
        The point p.

    Examples
    --------
    >>> a = Clifford(19, "fibonacci")
    >>> a
    Clifford(19, ((0, 1), (1, 1)), displacement=(0, 0))
    >>> a.order, a.antiunitary
    (18, True)
    >>> a == Clifford(19, "zauner") @ Clifford(19, "conjugation")
    True
    """

    def __init__(self, dimension: SupportsIndex, matrix: str | Iterable[Pair], displacement: Pair = (0, 0)) -> None:
        d = whole("the dimension", dimension)
        a, b = two_integers("the displacement", displacement)
        if isinstance(matrix, str):
            self._operator = _core.Operator(d, word("the matrix", matrix), a, b)
        else:
            rows = [two_integers("a row of the matrix", row) for row in two_items("the matrix", matrix)]
            self._operator = _core.Operator(d, rows, a, b)

    @property
    def dimension(self) -> int:
        """The dimension d."""
        return self._operator.dimension()

    @property
    def matrix(self) -> tuple[tuple[int, int], tuple[int, int]]:
        """The rows of F, modulo d or 2d. For the d × d matrix, see `unitary`."""
        return self._operator.matrix()

    @property
    def displacement(self) -> tuple[int, int]:
        """The point p, modulo d."""
        return self._operator.displacement()

    @property
    def antiunitary(self) -> bool:
        """Whether the operator conjugates scalars."""
        return self._operator.is_antiunitary()

    @property
    def order(self) -> int:
        """The least positive power that is a phase times the identity."""
        return self._operator.order()

    def unitary(self) -> ComplexArray:
        """The d × d unitary U, for d up to 8192. An antiunitary operator takes ψ to `U @ ψ.conj()`.

        >>> Clifford(2, "conjugation").unitary().real
        array([[1., 0.],
               [0., 1.]])
        """
        with Call() as call:
            return self._operator.unitary_part(call)

    def apply(self, vector: Numbers) -> ComplexArray:
        """The image of a vector, in O(d log d) steps.

        >>> import numpy as np
        >>> from sic_povm import fiducial
        >>> psi = fiducial(19)
        >>> np.allclose(Clifford(19, "fibonacci").apply(psi), psi)
        True
        """
        array = as_vector(complex_array("the vector", vector))
        if array.ndim != 1:
            raise ValueError(f"an array of shape {array.shape} is no vector")
        with Call() as call:
            return self._operator.apply(array, call)

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        if self.antiunitary:
            raise ValueError("an antiunitary operator has no matrix: see Clifford.apply and Clifford.unitary")
        return computed(self.unitary(), dtype, copy)

    def __matmul__(self, other: Clifford) -> Clifford:
        if not isinstance(other, Clifford):
            return NotImplemented
        return wrapped(self._operator.compose(other._operator))

    def __pow__(self, exponent: SupportsIndex) -> Clifford:
        return wrapped(self._operator.power(signed("the exponent", exponent)))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Clifford) and self._operator == other._operator

    def __hash__(self) -> int:
        return hash(self._operator)

    def __reduce__(self) -> tuple[type[Clifford], tuple[object, ...]]:
        return Clifford, (self.dimension, self.matrix, self.displacement)

    def __repr__(self) -> str:
        return f"Clifford({self.dimension}, {self.matrix}, displacement={self.displacement})"


def wrapped(operator: _core.Operator) -> Clifford:
    result = object.__new__(Clifford)
    result._operator = operator
    return result


def clifford(dimension: SupportsIndex, matrix: str | Iterable[Pair], displacement: Pair = (0, 0)) -> ComplexArray:
    """The d × d matrix of a unitary `Clifford` operator, for d up to 8192. An antiunitary one raises ValueError.

    >>> import numpy as np
    >>> u = clifford(5, [[0, -1], [1, 0]])
    >>> np.allclose(u @ displacement(5, 1, 0) @ u.conj().T, displacement(5, 0, 1))
    True
    """
    return Clifford(dimension, matrix, displacement).__array__()


def displacement(dimension: SupportsIndex, a: SupportsIndex, b: SupportsIndex) -> ComplexArray:
    """The d × d matrix τ^{ab} X^a Z^b, for d up to 8192. X|j⟩ = |j + 1⟩, Z|j⟩ = τ^{2j}|j⟩ and τ = −e^{iπ/d}.

    >>> displacement(3, 1, 0).real
    array([[0., 0., 1.],
           [1., 0., 0.],
           [0., 1., 0.]])
    """
    with Call() as call:
        return _core.displacement(whole("the dimension", dimension), signed("a", a), signed("b", b), call)
