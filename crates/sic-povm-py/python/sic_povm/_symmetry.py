"""A fiducial's symmetries, and the Clifford orbit that it lies on. All of this is in floating point."""

from __future__ import annotations

from dataclasses import dataclass, field

from . import _core
from ._call import Call, ProgressOption
from ._given import SicLike, given
from ._operators import Clifford, wrapped


@dataclass(frozen=True)
class Stabiliser:
    """The extended Clifford operators that fix a fiducial's ray, as `stabiliser` finds them.

    >>> len(stabiliser("hesse").elements)
    48
    """

    order: int
    unitary_order: int
    """The number of unitary elements: all of them, or half."""
    symmetry_type: str | None
    """The type of its canonical unitaries of order 3, such as "z" or "a", if it has any."""
    fibonacci: bool
    """Whether it contains a conjugate of the Fibonacci operator."""
    generators: tuple[Clifford, ...]
    elements: tuple[Clifford, ...] = field(repr=False)
    residual: float = field(repr=False)
    """The furthest that an element moves the unit vector, up to a phase."""


@dataclass(frozen=True)
class Equivalence:
    """An operator that takes one fiducial to another up to a phase, as `equivalence` finds it.

    >>> equivalence(19, "19.1.1").operator.dimension
    19
    """

    operator: Clifford
    distance: float
    """How far from the second unit vector the first one lands."""


@dataclass(frozen=True)
class Identification:
    """The Clifford orbit that a fiducial lies on, as `identify` finds it.

    >>> identify(7).distance < 1e-9
    True
    """

    label: str
    operator: Clifford
    """It takes the fiducial to the vector that the label names, up to a phase."""
    distance: float
    """How far from that vector it lands."""


def stabiliser(
    sic: SicLike, *, time_limit: float | None = None, threads: int | None = None, progress: ProgressOption = False
) -> Stabiliser:
    """The whole symmetry group of a Weyl-Heisenberg fiducial, in floating point.

    >>> group = stabiliser(48)
    >>> group.order, group.unitary_order, group.fibonacci
    (24, 12, True)
    """
    with Call(time_limit, threads, progress) as call:
        fields = _core.stabiliser(given(sic), call)
    for name in ("generators", "elements"):
        fields[name] = tuple(map(wrapped, fields[name]))
    return Stabiliser(**fields)


def equivalence(
    first: SicLike,
    second: SicLike,
    *,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: ProgressOption = False,
) -> Equivalence | None:
    """An extended Clifford operator that takes one fiducial to another, in floating point, or None if there is none.

    >>> equivalence(19, "19.1.1").distance < 1e-12
    True
    >>> equivalence("7.1.1", "7.2.1") is None
    True
    """
    with Call(time_limit, threads, progress) as call:
        found = _core.equivalence(given(first), given(second), call)
    if found is None:
        return None
    operator, distance = found
    return Equivalence(wrapped(operator), distance)


def identify(
    sic: SicLike, *, time_limit: float | None = None, threads: int | None = None, progress: ProgressOption = False
) -> Identification | None:
    """The label of anyone's fiducial, or None if none of the `orbits` fits. It needs nine digits.

    It constructs the orbits that have the fiducial's symmetry, and takes as long as that does.

    >>> from sic_povm import displacement, fiducial
    >>> identify(displacement(9, 2, 5) @ fiducial("9.1.2")).label
    '9.1.2'
    """
    with Call(time_limit, threads, progress) as call:
        found = _core.identify(given(sic), call)
    if found is None:
        return None
    label, operator, distance = found
    return Identification(label, wrapped(operator), distance)
