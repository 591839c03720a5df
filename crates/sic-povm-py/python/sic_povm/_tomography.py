"""From a state to counts, and back. All of this is in floating point."""

from __future__ import annotations

import os
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _core
from ._arrays import ComplexArray, Numbers, as_vector, complex_array, converted
from ._call import Call, ProgressOption
from ._checks import Path, Seed, path_text, real, seed_number, whole, word, wrong_type
from ._counts import CountsLike, GivenCounts, given_counts
from ._given import File, Given, SicLike, given

StateLike: TypeAlias = Numbers | Path
ObservableLike: TypeAlias = Numbers | Path
KeyFormat: TypeAlias = Literal["binary", "hexadecimal", "decimal", "digits"] | None

# Below this bound on its p-value, the `repr` of an estimate calls the fit poor. The command does the same.
POOR_FIT = 1e-3


@dataclass(frozen=True)
class Fit:
    """How well the most likely state explains the frequencies f, with its probabilities p and N shots.

    >>> reconstruct("tetrahedron-pole", [400, 150, 200, 250]).fit.total_variation < 0.01
    True
    """

    log_likelihood: float
    """Σ f log p, the log-likelihood of one shot."""
    total_variation: float
    """Σ |f − p|/2."""
    deviance: float | None
    """2N Σ f log(f/p), if N is known. Noise alone makes it about the number of outcomes, or less."""
    p_value_bound: float | None
    """An upper bound on the chance of so large a deviance, for N independent shots from any state."""


@dataclass(frozen=True, repr=False, eq=False)
class Estimate:
    """A density matrix from `reconstruct`, and what is known about it. `numpy.asarray` gives the matrix.

    >>> reconstruct("tetrahedron-pole", [400, 150, 200, 250])
    <Estimate: 2 × 2, likelihood, 1000 shots, purity 0.7100>
    """

    matrix: ComplexArray
    estimator: str
    eigenvalues: NDArray[np.float64]
    """From the largest down."""
    purity: float
    shots: float | None
    """None for frequencies whose shots were not stated."""
    fidelity: float | None
    """(tr √(√σ ρ √σ))² for the target σ, as in Qiskit. QuTiP's fidelity is its square root."""
    fidelity_interval: tuple[float, float] | None
    """A bootstrap interval with a nominal level of 95%, if the shots are known."""
    gap: float | None
    """For the likelihood: no state has a log-likelihood for one shot that is higher by more than this."""
    iterations: int
    fit: Fit | None
    """For the likelihood. The linear estimate fits any counts exactly."""

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return converted(self.matrix, dtype, copy)

    def __repr__(self) -> str:
        facts = [f"{len(self.matrix)} × {len(self.matrix)}", self.estimator]
        if self.shots is not None:
            facts.append(f"{self.shots:.0f} shots")
        facts.append(f"purity {self.purity:.4f}")
        if self.fidelity is not None:
            facts.append(f"fidelity {self.fidelity:.4f}")
        if self.fidelity_interval is not None:
            facts.append("95% interval {:.4f} to {:.4f}".format(*self.fidelity_interval))
        if self.fit is not None and self.fit.p_value_bound is not None and self.fit.p_value_bound < POOR_FIT:
            facts.append("a poor fit")
        return f"<Estimate: {', '.join(facts)}>"


class Mean(NamedTuple):
    """The mean of an observable, from `expectation`. It is unbiased, and so may lie outside the spectrum.

    >>> round(float(expectation("tetrahedron-pole", [10, 0, 0, 0], "Z")), 6)
    3.0
    """

    value: float
    standard_error: float | None
    """None unless the shots are known, and at least 2."""

    def __float__(self) -> float:
        return self.value


def given_system(sic: SicLike, parts: int) -> tuple[Given, int]:
    return given(sic), whole("parts", parts)


def given_state(name: str, state: object) -> ComplexArray | str:
    if isinstance(state, str | os.PathLike):
        return path_text(state)
    array = as_vector(complex_array(name, state))
    if array.ndim > 2:
        raise ValueError(f"{name} must be a vector or a density matrix, not of shape {array.shape}")
    return array


def given_observable(observable: Any) -> tuple[int, ComplexArray | File | str]:
    """A sign, and the rest. Qiskit's Pauli gives its label, since its matrix may be far too large."""
    if isinstance(observable, os.PathLike):
        return 1, File(path_text(observable))
    if callable(getattr(observable, "to_label", None)):
        observable = observable.to_label()
    if isinstance(observable, str):
        letters = word("the observable", observable)
        if letters.startswith("-"):
            return -1, letters[1:]
        return 1, letters.removeprefix("+")
    return 1, complex_array("the observable", observable)


def means(system: tuple[Given, int], counts: GivenCounts, observables: Iterable[object], call: Call) -> list[Mean]:
    """The compiled part knows no signs of Pauli strings, so those are taken off here and put back."""
    signed = [given_observable(observable) for observable in observables]
    found = _core.expectations(system, counts, [observable for _, observable in signed], call)
    return [Mean(sign * value, error) for (sign, _), (value, error) in zip(signed, found, strict=True)]


def probabilities(
    sic: SicLike,
    state: StateLike,
    *,
    parts: int = 1,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: ProgressOption = False,
) -> NDArray[np.float64]:
    """The probability of each outcome, in the order of the `effects`.

    Parameters
    ----------
    state
        A vector, which need not be normalised, or a density matrix, or the path of a file.
    parts
        The subsystems that are each measured with the SIC. The first is the most significant, as in `numpy.kron`.

    Examples
    --------
    >>> probabilities("tetrahedron-pole", [1, 0]).round(4)
    array([0.5   , 0.1667, 0.1667, 0.1667])
    >>> probabilities("tetrahedron", [1, 0, 0, 1], parts=2).shape
    (16,)
    """
    with Call(time_limit, threads, progress) as call:
        return _core.probabilities(given_system(sic, parts), given_state("the state", state), call)


def sample(
    sic: SicLike,
    state: StateLike,
    shots: int,
    *,
    parts: int = 1,
    seed: Seed = None,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: ProgressOption = False,
) -> NDArray[np.int64]:
    """How often each outcome occurs in `shots` simulated measurements, in the order of the `probabilities`.

    The time does not grow with `shots`. An integer or a `numpy.random.Generator` as `seed` makes it repeatable.

    >>> counts = sample("hesse", [1, 0, 0], 1000, seed=1)
    >>> counts.shape, int(counts.sum())
    ((9,), 1000)
    """
    shots = whole("shots", shots, 0)
    number = seed_number(seed)
    with Call(time_limit, threads, progress) as call:
        counts = _core.sample(given_system(sic, parts), given_state("the state", state), shots, number, call)
    # Differences of unsigned counts would wrap around.
    return counts.view(np.int64)


def reconstruct(
    sic: SicLike,
    counts: CountsLike,
    *,
    parts: int = 1,
    estimator: Literal["likelihood", "linear"] = "likelihood",
    target: StateLike | None = None,
    reverse: bool = False,
    keys: KeyFormat = None,
    shots: int | None = None,
    gap: float = _core.DEFAULT_GAP,
    resamples: int = _core.DEFAULT_RESAMPLES,
    seed: Seed = 0,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: ProgressOption = False,
) -> Estimate:
    """Estimate the state from the counts of a SIC, in a dimension up to 4096.

    Parameters
    ----------
    counts
        An array with a number for each outcome, a dictionary such as Qiskit's `Counts`, or the path of a file. Keys
        are strings, the outcomes' numbers, or tuples with one for each subsystem, and absent ones count 0. The numbers
        may be frequencies, or mitigated.
    parts
        The subsystems that were each measured with the SIC. The first is the most significant, on the left of a key.
    estimator
        The most likely state, or the unbiased matrix, which may have negative eigenvalues.
    target
        A vector or a density matrix, with which to find the fidelity.
    reverse
        The counts have the first subsystem least significant. The fit cannot tell, so try a known state once.
    keys
        How strings spell the outcomes, where they leave that open.
    shots
        The shots behind frequencies, so that they give error bars.
    gap
        Come this near to the maximum of the log-likelihood for one shot.
    resamples, seed
        The reconstructions behind the fidelity's interval, or 0 for none, and what chooses them.

    Examples
    --------
    >>> ghz = [1, 0, 0, 0, 0, 0, 0, 1]
    >>> counts = sample("tetrahedron", ghz, 100_000, parts=3, seed=1)
    >>> estimate = reconstruct("tetrahedron", counts, parts=3, target=ghz)
    >>> estimate.matrix.shape, estimate.fidelity > 0.98
    ((8, 8), True)
    """
    options: dict[str, object] = {
        "estimator": word("estimator", estimator),
        "target": None if target is None else given_state("the target", target),
        "gap": real("gap", gap),
        "resamples": whole("resamples", resamples, 0),
        "seed": seed_number(seed),
    }
    with Call(time_limit, threads, progress) as call:
        system = given_system(sic, parts)
        fields = _core.reconstruct(system, given_counts(counts, reverse, keys, shots), options, call)
    fit = fields.pop("fit")
    return Estimate(**fields, fit=None if fit is None else Fit(**fit))


def expectation(
    sic: SicLike,
    counts: CountsLike,
    observable: ObservableLike,
    *,
    parts: int = 1,
    reverse: bool = False,
    keys: KeyFormat = None,
    shots: int | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: ProgressOption = False,
) -> Mean:
    """The mean of an observable and its standard error, straight from counts as `reconstruct` takes them.

    The observable is a Hermitian matrix, a `pathlib.Path` of one, or a Pauli string such as "ZZI" with the first
    subsystem on the left. No state is estimated, so Pauli strings work on many more qubits than a matrix can.

    >>> value, error = expectation("tetrahedron-pole", {"00": 400, "01": 150, "10": 200, "11": 250}, "Z")
    >>> round(value, 3), round(error, 3)
    (0.6, 0.062)
    """
    with Call(time_limit, threads, progress) as call:
        system = given_system(sic, parts)
        return means(system, given_counts(counts, reverse, keys, shots), [observable], call)[0]


def expectations(
    sic: SicLike,
    counts: CountsLike,
    observables: Iterable[ObservableLike],
    *,
    parts: int = 1,
    reverse: bool = False,
    keys: KeyFormat = None,
    shots: int | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: ProgressOption = False,
) -> list[Mean]:
    """The `expectation` of each of several observables. The counts are read only once.

    >>> [round(mean.value, 2) for mean in expectations("tetrahedron-pole", [400, 150, 200, 250], ["I", "Z"])]
    [1.0, 0.6]
    """
    if isinstance(observables, str) or not isinstance(observables, Iterable):
        raise wrong_type("observables", "a list of observables", observables)
    with Call(time_limit, threads, progress) as call:
        system = given_system(sic, parts)
        return means(system, given_counts(counts, reverse, keys, shots), observables, call)
