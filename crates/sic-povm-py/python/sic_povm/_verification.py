"""Whether something is a SIC."""

from __future__ import annotations

from dataclasses import dataclass

from . import _core
from ._call import Call, ProgressOption
from ._checks import Seed, optional_whole, seed_number
from ._given import SicLike, given


@dataclass(frozen=True, repr=False)
class Verification:
    """The verifier's report. It is true only if `is_sic` is.

    >>> verify([1, 0, 0])
    <Verification: d = 3, not a SIC, error 3.0e+00 in floating point>
    """

    is_sic: bool | None
    """None leaves it open: a sample passed, or the proof of an exact solution failed."""
    dimension: int
    error: float | None
    """The largest |(d + 1)·|overlap|² − 1| that was found. Where a float is too coarse for it, see `digits`."""
    digits: int | None
    """The largest N for which the error is below 10^−N. It is None for an exact solution."""
    rigorous: bool
    """Whether the error is a proven bound over all overlaps."""
    exact: bool
    """Whether this is an exact solution, and proven."""
    group: str | None
    """For a fiducial, the group whose orbit was checked: "weyl-heisenberg" or "three-qubit-pauli"."""
    sampled_rows: int | None
    """The size of the sample, if the check was one."""
    reason: str | None
    """What more there is to say about a check that did not pass."""

    def __bool__(self) -> bool:
        return self.is_sic is True

    def __repr__(self) -> str:
        verdict = {True: "a SIC", False: "not a SIC", None: "not known to be a SIC"}[self.is_sic]
        reason = "" if self.reason is None else f"; {self.reason}"
        return f"<Verification: d = {self.dimension}, {verdict}{self._evidence()}{reason}>"

    def _evidence(self) -> str:
        """The clause on what the verdict rests on."""
        if self.exact:
            return ", proven exactly"
        if self.error is None:
            return ""
        if self.sampled_rows is not None:
            return f", error {self.error:.1e} on {self.sampled_rows} sampled rows"
        if not self.rigorous:
            return f", error {self.error:.1e} in floating point"
        if self.digits:
            return f", error proven below 1e-{self.digits}"
        return f", error {self.error:.1e}"


def verify(
    sic: SicLike,
    digits: int | None = None,
    *,
    sample: int | None = None,
    seed: Seed = 0,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: ProgressOption = False,
) -> Verification:
    """Check whether a fiducial or a whole frame is a SIC, or prove an exact solution. Scale and phase do not matter.

    Parameters
    ----------
    digits
        Ask for a proof that the error is below 10^−digits. By default three digits must hold, and the check is in
        floating point unless the entries have more digits than that holds.
    sample
        Check only this many rows of overlaps, chosen by `seed`. That can refute a SIC, but not confirm one.

    Examples
    --------
    >>> verify([0, 1, -1]).is_sic
    True
    >>> verify([0, 1, -1], digits=100).rigorous
    True
    >>> verify([0, 1, -1.001], digits=9).is_sic
    False
    """
    digits = optional_whole("digits", digits)
    sample = optional_whole("sample", sample)
    number = seed_number(seed)
    with Call(time_limit, threads, progress) as call:
        return Verification(**_core.verify(given(sic), digits, sample, number, call))
