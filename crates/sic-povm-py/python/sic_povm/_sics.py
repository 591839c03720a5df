"""Getting a SIC: its fiducial, its vectors, and what there is to choose from."""

from __future__ import annotations

from dataclasses import dataclass
from typing import SupportsIndex

from . import _core
from ._arrays import ComplexArray
from ._call import Call, ProgressOption
from ._checks import whole, word
from ._given import Given, SicLike, StandsForSic, given

NAMES: tuple[str, ...] = tuple(_core.names())
"""The SICs that have names."""


@dataclass(frozen=True)
class Orbit(StandsForSic):
    """A predicted orbit of SICs under the extended Clifford group. As a `sic`, it stands for its label.

    >>> orbits(4)
    [Orbit(label='4.1.1', dimension=4, symmetry_order=6, symmetry_type='z', antiunitary=True, field_degree=16)]
    """

    label: str
    """The dimension, the conductor and the place. It names one vector for good."""
    dimension: int
    symmetry_order: int
    """The order of a fiducial's symmetry group, which is cyclic."""
    symmetry_type: str
    """The type of the symmetry of order 3: "z" for Zauner's matrix, or "a" for F_a."""
    antiunitary: bool
    """Whether half of the symmetries are antiunitary."""
    field_degree: int
    """The degree over Q of the field of the projectors' entries and the roots of unity."""

    def _given(self) -> Given:
        return self.label


def chosen(dimension: SupportsIndex | str | Orbit, orbit: str | Orbit | None) -> int | str:
    """The dimension, label or name that these two arguments mean together."""
    if isinstance(dimension, Orbit | str) and orbit is None:
        return label_of("the label", dimension)
    d = whole("the dimension", dimension)
    if orbit is None:
        return d
    label = label_of("orbit", orbit)
    if not label.startswith(f"{d}."):
        raise ValueError(f"{label!r} is no label in dimension {d}: orbits({d}) lists them")
    return label


def label_of(name: str, orbit: str | Orbit) -> str:
    return orbit.label if isinstance(orbit, Orbit) else word(name, orbit)


def fiducial(
    dimension: SupportsIndex | str | Orbit,
    orbit: str | Orbit | None = None,
    *,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: ProgressOption = False,
) -> ComplexArray:
    """A unit vector of shape (d,) whose displacements are a SIC. Every overlap has been checked, in floating point.

    It is the same vector, to rounding, on every machine and in every release: that of the first of the `orbits`, but
    one that the Fibonacci operator fixes in the `fibonacci_lucas_dimensions`, and "tetrahedron" and "hesse" for d = 2
    and 3. It is computed afresh, in a time that grows like d⁴: under a second for d = 250, and hours in the thousands.

    Parameters
    ----------
    dimension
        The dimension d, or a label, or one of the `NAMES`. The group of "hoggar" is that of three qubits.
    orbit
        One of the `orbits` of the dimension, or its label.

    Examples
    --------
    >>> fiducial(3).real.round(4)
    array([ 0.    ,  0.7071, -0.7071])
    >>> fiducial(35, orbit="35.2.1").shape
    (35,)
    """
    with Call(time_limit, threads, progress) as call:
        return _core.fiducial(chosen(dimension, orbit), call)


def vectors(
    sic: SicLike, *, time_limit: float | None = None, threads: int | None = None, progress: ProgressOption = False
) -> ComplexArray:
    """All d² unit vectors of a SIC as the rows of an array, for d up to 406.

    Row a·d + b is `displacement(d, a, b) @ fiducial`. What is no SIC to three digits raises ValueError.

    >>> v = vectors("hesse")
    >>> v.shape
    (9, 3)
    >>> print(round(abs(v[0].conj() @ v[5]) ** 2, 12))
    0.25
    """
    with Call(time_limit, threads, progress) as call:
        return _core.vectors(given(sic), call)


def effects(
    sic: SicLike, *, time_limit: float | None = None, threads: int | None = None, progress: ProgressOption = False
) -> ComplexArray:
    """The POVM as an array of shape (d², d, d), for d up to 90. Effect k is the projector on vector k, over d.

    >>> import numpy as np
    >>> np.allclose(effects(6).sum(axis=0), np.eye(6))
    True
    """
    with Call(time_limit, threads, progress) as call:
        return _core.effects(given(sic), call)


def naimark(
    sic: SicLike, *, time_limit: float | None = None, threads: int | None = None, progress: ProgressOption = False
) -> ComplexArray:
    """A d² × d² unitary after which a measurement in the standard basis is the SIC, for d up to 90.

    It acts on system ⊗ ancilla. The system is the more significant, and the ancilla, of dimension d, starts in |0⟩.
    Basis state k then means outcome k.

    >>> import numpy as np
    >>> amplitudes = naimark("tetrahedron-pole") @ np.kron([1, 0], [1, 0])
    >>> (abs(amplitudes) ** 2).round(4)
    array([0.5   , 0.1667, 0.1667, 0.1667])
    """
    with Call(time_limit, threads, progress) as call:
        return _core.naimark(given(sic), call)


def orbits(dimension: SupportsIndex) -> list[Orbit]:
    """The predicted Clifford orbits of a dimension from 4 on, in the order of their labels. Nothing is built.

    That they exist, and that there are no others, is a conjecture. `fiducial` builds and verifies any of them.

    >>> [(orbit.label, orbit.symmetry_order) for orbit in orbits(7)]
    [('7.1.1', 6), ('7.2.1', 3)]
    """
    with Call() as call:
        return [Orbit(**fields) for fields in _core.orbits(whole("the dimension", dimension), call)]


def fibonacci_lucas_dimensions(count: SupportsIndex = 10) -> list[int]:
    """The first `count` dimensions d = L₂ₖ + 1, in which a SIC is far quicker to build. There are 46 below 2⁶⁴.

    >>> fibonacci_lucas_dimensions(7)
    [4, 8, 19, 48, 124, 323, 844]
    """
    dimensions = _core.fibonacci_lucas_dimensions()
    return dimensions[: whole("count", count, 0, len(dimensions))]
