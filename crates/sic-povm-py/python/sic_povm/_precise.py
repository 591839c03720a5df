"""Fiducials with many digits, and exact ones."""

from __future__ import annotations

import importlib
from dataclasses import dataclass
from typing import Any, SupportsIndex

from numpy.typing import DTypeLike, NDArray

from . import _core
from ._arrays import computed
from ._call import Call, ProgressOption
from ._checks import whole
from ._decimals import DOUBLE_DIGITS, binary_of_text
from ._given import Decimals, ExactOrbit, Given, SicLike, StandsForSic, given
from ._sics import Orbit, chosen, label_of


@dataclass(frozen=True, repr=False)
class PreciseVector(StandsForSic):
    """A vector in decimal text. As a `sic` it keeps all its digits, and `numpy.asarray` rounds it to a unit vector.

    >>> import numpy as np
    >>> psi = refine("hesse", 30)
    >>> psi
    <PreciseVector: d = 3, a SIC fiducial with its error proven below 1e-30>
    >>> real, imaginary = psi.strings[1]
    >>> real[:32]
    '0.707106781186547524400844362104'
    >>> np.asarray(psi).shape
    (3,)
    """

    strings: tuple[tuple[str, str], ...]
    """The real and the imaginary part of each entry."""
    verified_digits: int | None = None
    """N, if the error has been proven to be below 10^−N."""

    def to_mpmath(self) -> Any:
        """A column `mpmath.matrix` that holds every digit. Set `mpmath.mp.dps` before you compute with it.

        It needs mpmath, which is not installed with this package.

        >>> import mpmath
        >>> with mpmath.workdps(50):
        ...     abs(refine("hesse", 50).to_mpmath()[1] - 1 / mpmath.sqrt(2)) < 1e-49
        True
        """
        mpmath = importlib.import_module("mpmath")
        longest = max(len(part) for entry in self.strings for part in entry)
        with mpmath.workdps(max(longest, DOUBLE_DIGITS)):
            pairs = [[binary_of_text(mpmath, part) for part in entry] for entry in self.strings]
            return mpmath.matrix([mpmath.mpc(*pair) for pair in pairs])

    def __len__(self) -> int:
        return len(self.strings)

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        with Call() as call:
            return computed(_core.read(self._given(), call), dtype, copy)

    def __repr__(self) -> str:
        claim = "not verified"
        if self.verified_digits:
            claim = f"a SIC fiducial with its error proven below 1e-{self.verified_digits}"
        return f"<PreciseVector: d = {len(self)}, {claim}>"

    def _given(self) -> Given:
        return Decimals([self.strings], is_frame=False)


@dataclass(frozen=True, repr=False)
class ExactSolution(StandsForSic):
    """SICs over a number field: one fiducial of the Fibonacci-Lucas family, or a multiplet of Galois conjugate orbits.

    `verify` runs the whole proof, and `write` saves all of it as JSON or for PARI/GP. Everywhere else, and in
    `numpy.asarray`, a multiplet stands for the vector of its `orbit`.

    >>> exact(19)
    <ExactSolution: d = 19, proven to be a SIC fiducial, in a field of degree 4>
    >>> exact(13)
    <ExactSolution: d = 13, the multiplet of 13.1.1 to 13.1.2, proven to hold SICs>
    """

    dimension: int
    proven: bool
    """Whether the proof was run when this was made. Reading a file does not run it."""
    field_degree: int | None
    """For a fiducial of the family that is proven, the degree of its field over Q."""
    labels: tuple[str, ...]
    """The orbits of a multiplet. The proof does not cover them: `evaluate` checks one in floating point."""
    orbit: str | None
    """The one of the `labels` that was asked for, or else the first."""
    radicals: str | None
    """The vector as nested square roots, for d = 4 and 8."""
    json: str
    """The text of its file."""

    def evaluate(
        self,
        digits: int,
        orbit: str | Orbit | None = None,
        *,
        time_limit: float | None = None,
        threads: int | None = None,
        progress: ProgressOption = False,
    ) -> PreciseVector:
        """The unit vector, with enough places that a SIC has an error below 10^−digits.

        `orbit` chooses another of a multiplet's `labels`. For a labelled orbit, the digits beyond floating point come
        from Newton's method. So to check the solution itself, pass that to `verify`, and not its value.

        >>> from sic_povm import verify
        >>> verify(exact(8).evaluate(200), digits=200).is_sic
        True
        """
        form = self._given()
        if orbit is not None:
            form = ExactOrbit(self.json.encode(), label_of("orbit", orbit))
        with Call(time_limit, threads, progress) as call:
            return PreciseVector(tuple(_core.evaluate(form, whole("digits", digits), call)))

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        with Call() as call:
            return computed(_core.read(self._given(), call), dtype, copy)

    def __repr__(self) -> str:
        facts = [f"d = {self.dimension}"]
        if self.labels:
            last = f" to {self.labels[-1]}" if len(self.labels) > 1 else ""
            facts.append(f"the multiplet of {self.labels[0]}{last}")
        if not self.proven:
            facts.append("not yet proven")
        elif self.field_degree is None:
            facts.append("proven to hold SICs")
        else:
            facts.append(f"proven to be a SIC fiducial, in a field of degree {self.field_degree}")
        return f"<ExactSolution: {', '.join(facts)}>"

    def _given(self) -> Given:
        contents = self.json.encode()
        return contents if self.orbit is None else ExactOrbit(contents, self.orbit)


def exact_solution(fields: dict[str, Any], orbit: str | None = None) -> ExactSolution:
    """The solution with the fields that the compiled part gives. It stands for `orbit`, or else for its first."""
    labels = tuple(fields.pop("labels"))
    if orbit is None and labels:
        orbit = labels[0]
    return ExactSolution(**fields, labels=labels, orbit=orbit)


def refine(
    sic: SicLike,
    digits: int,
    *,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: ProgressOption = False,
) -> PreciseVector:
    """A fiducial with more digits, up to 100000, and with a proof that its error is below 10^−digits.

    Three digits are enough to start from. For a dimension, a label or a name it is the vector of `fiducial`. The
    proof does not show that an exact SIC is nearby: see `exact`.

    >>> refine([0.888, 0.325 + 0.325j], 40).strings[0][0][:20]
    '0.888073833977115262'
    >>> refine(7, 1000).verified_digits
    1000
    """
    digits = whole("digits", digits)
    with Call(time_limit, threads, progress) as call:
        return PreciseVector(tuple(_core.refine(given(sic), digits, call)), digits)


def exact(
    dimension: SupportsIndex,
    orbit: str | Orbit | None = None,
    *,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: ProgressOption = False,
) -> ExactSolution:
    """Construct exact SICs, and prove that they are. The proof uses integers alone, and assumes no conjecture.

    A Fibonacci-Lucas dimension gives one fiducial. Any other dimension, or any `orbit`, gives the multiplet that holds
    that orbit, or the first. What is too large is refused at once.

    >>> solution = exact(4)
    >>> solution.proven, "sqrt" in solution.radicals
    (True, True)
    >>> exact(7, orbit="7.2.1").labels
    ('7.2.1',)
    """
    d = whole("the dimension", dimension)
    label = None if orbit is None else str(chosen(d, orbit))
    with Call(time_limit, threads, progress) as call:
        return exact_solution(_core.exact(d, label, call), label)
