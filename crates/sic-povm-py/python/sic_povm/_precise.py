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
from ._given import Decimals, Given, SicLike, StandsForSic, given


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
        claim = f"a SIC fiducial with its error proven below 1e-{self.verified_digits}"
        return f"<PreciseVector: d = {len(self)}, {claim if self.verified_digits else 'not verified'}>"

    def _given(self) -> Given:
        return Decimals([self.strings], is_frame=False)


@dataclass(frozen=True, repr=False)
class ExactSolution(StandsForSic):
    """A fiducial over a number field. `verify` runs its proof, and `write` saves it as JSON or for PARI/GP.

    `numpy.asarray` gives its value as a unit vector.

    >>> exact(19)
    <ExactSolution: d = 19, proven to be a SIC fiducial, in a field of degree 4>
    """

    dimension: int
    proven: bool
    """Whether the proof was run when this was made. Reading a file does not run it."""
    field_degree: int | None
    """The degree over Q of the solution's field, if it is proven."""
    radicals: str | None
    """The vector as nested square roots, for d = 4 and 8."""
    json: str
    """The text of its file."""

    def evaluate(
        self,
        digits: int,
        *,
        time_limit: float | None = None,
        threads: int | None = None,
        progress: ProgressOption = False,
    ) -> PreciseVector:
        """The unit vector, with enough places that a SIC has an error below 10^−digits.

        >>> from sic_povm import verify
        >>> verify(exact(8).evaluate(200), digits=200).is_sic
        True
        """
        with Call(time_limit, threads, progress) as call:
            return PreciseVector(tuple(_core.evaluate(self._given(), whole("digits", digits), call)))

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        with Call() as call:
            return computed(_core.read(self._given(), call), dtype, copy)

    def __repr__(self) -> str:
        claim = f"proven to be a SIC fiducial, in a field of degree {self.field_degree}"
        return f"<ExactSolution: d = {self.dimension}, {claim if self.proven else 'not yet proven'}>"

    def _given(self) -> Given:
        return self.json.encode()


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
    *,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: ProgressOption = False,
) -> ExactSolution:
    """Construct an exact fiducial in a Fibonacci-Lucas dimension, and prove that it is a SIC.

    The proof uses integers alone, and assumes no conjecture.

    >>> solution = exact(4)
    >>> solution.proven, "sqrt" in solution.radicals
    (True, True)
    """
    with Call(time_limit, threads, progress) as call:
        return ExactSolution(**_core.exact(whole("the dimension", dimension), call))
